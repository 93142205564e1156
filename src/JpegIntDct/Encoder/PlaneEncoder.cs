namespace JpegIntDct.Encoder;

/// <summary>Takes components' samples to coefficients, by transforming each as a grey image of its own.</summary>
internal static class PlaneEncoder
{
    public static JpegCoefficients ToCoefficients(JpegPlanes planes, EncodeOptions options)
    {
        int[] slots = [.. planes.Components.Select((_, c) => FramePlanner.IsChroma(planes.ColorSpace, c) ? 1 : 0)];
        QuantizationTable[] tables = [.. slots.Select(slot => FramePlanner.TableIn(slot, options))];
        JpegComponent[] components = [.. planes.Components.Select((component, c) => component with { TableSlot = slots[c] })];
        var whole = new JpegCoefficients(
            planes.Width, planes.Height, planes.ColorSpace, components, tables, options.Precision > 0 ? options.Precision : 8);
        for (int c = 0; c < tables.Length; c++)
        {
            JpegCoefficients part = OneShotEncoder.ToCoefficients(
                planes.Planes[c].View, options with { ColorSpace = null, Components = null, QuantizationTables = [tables[c]] });
            CoefficientPlane from = part.Planes[0], to = whole.Planes[c];
            for (int y = 0; y < Math.Min(from.HeightInBlocks, to.HeightInBlocks); y++)
            {
                from.Row(y)[..(64 * Math.Min(from.WidthInBlocks, to.WidthInBlocks))].CopyTo(to.Row(y));
            }

            whole.Metadata = part.Metadata;
        }

        return whole;
    }
}
