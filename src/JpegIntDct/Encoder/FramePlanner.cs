using JpegIntDct.Colors;
using JpegIntDct.Frames;
using JpegIntDct.Vocabulary;

namespace JpegIntDct.Encoder;

/// <summary>Turns options into a frame header, with libjpeg's choices where they are silent.</summary>
internal static class FramePlanner
{
    public static void ForPixels(Frame frame, int width, int height, PixelFormat format, int pixelBits, EncodeOptions options)
    {
        bool isPredictive = options.Predictor > 0;
        JpegColorSpace own = ColorConversion.SpaceOf(format);
        frame.ColorSpace = options.ColorSpace ?? (own == JpegColorSpace.Rgb && !isPredictive ? JpegColorSpace.YCbCr : own);
        frame.Process = isPredictive ? JpegProcess.Lossless : JpegProcess.Baseline;
        frame.Precision = options.Precision > 0 ? options.Precision : isPredictive ? Math.Max(2, pixelBits) : 8;
        if (isPredictive ? frame.Precision < 2 : frame.Precision is not (8 or 12))
        {
            throw new ArgumentException(
                $"A file cannot have {frame.Precision}-bit samples: the DCT takes 8 or 12, and a predictor 2 to 16.", nameof(options));
        }

        int count = options.Components?.Count
            ?? (frame.ColorSpace == JpegColorSpace.Unknown ? ColorConversion.ComponentsOf(format) : Frame.ComponentsOf(frame.ColorSpace));
        Span<JpegComponent> room = [default, default, default, default];
        Span<JpegComponent> components = count <= Frame.MaxComponents ? room[..count] : new JpegComponent[count];
        for (int c = 0; c < count; c++)
        {
            components[c] = options.Components?[c]
                ?? UsualComponent(frame.ColorSpace, c, isPredictive ? ChromaSampling.Yuv444 : options.Sampling);
        }

        frame.Define(width, height, components);
        if (!ColorConversion.IsPossible(frame.ColorSpace, count, format, makesPixels: false))
        {
            throw new ArgumentException(
                $"{format} pixels cannot be written as {count} components in the colour space {frame.ColorSpace}.", nameof(options));
        }

        foreach (FrameComponent component in frame.Components)
        {
            if (frame.MaxH % component.H != 0 || frame.MaxV % component.V != 0)
            {
                throw new ArgumentException(
                    $"A component's sampling, {component.H}×{component.V}, does not divide the largest, {frame.MaxH}×{frame.MaxV}.",
                    nameof(options));
            }

            component.Table = isPredictive ? null : TableIn(component.Header.TableSlot, options);
        }
    }

    public static void ForCoefficients(Frame frame, JpegCoefficients coefficients)
    {
        (frame.ColorSpace, frame.Process) = (coefficients.ColorSpace, JpegProcess.Baseline);
        coefficients.Describe(frame);

        // A file may redefine a slot between scans, but all tables are written at the start.
        var slots = new QuantizationTable?[CodingTables.Slots];
        foreach (FrameComponent component in frame.Components)
        {
            int slot = component.Header.TableSlot;
            slot = slots[slot] is null || slots[slot]!.Equals(component.Table) ? slot : Array.IndexOf(slots, null);
            (slots[slot], component.Header) = (component.Table, component.Header with { TableSlot = slot });
        }
    }

    /// <summary>Whether a component takes the chrominance tables.</summary>
    public static bool IsChroma(JpegColorSpace space, int index) => space is JpegColorSpace.YCbCr or JpegColorSpace.Ycck && index is 1 or 2;

    public static JpegComponent UsualComponent(JpegColorSpace space, int index, ChromaSampling sampling)
    {
        (int h, int v) = sampling.LumaFactors();
        return space switch
        {
            JpegColorSpace.Unknown => new(index, 1, 1, 0),
            JpegColorSpace.Gray => new(1, 1, 1, 0),
            JpegColorSpace.Rgb => new("RGB"[index], 1, 1, 0),
            JpegColorSpace.Cmyk => new("CMYK"[index], 1, 1, 0),
            _ => IsChroma(space, index) ? new(index + 1, 1, 1, 1) : new(index + 1, h, v, 0),
        };
    }

    public static QuantizationTable TableIn(int slot, EncodeOptions options)
    {
        QuantizationTable table = (options.QuantizationTables is { } given && slot < given.Count ? given[slot] : null) ?? slot switch
        {
            0 => StandardTables.Luminance(options.Quality),
            1 => StandardTables.Chrominance(options.Quality),
            _ => throw new ArgumentException($"A component uses quantization table {slot}, which is not given.", nameof(options)),
        };
        return table.Values.Contains((ushort)0)
            ? throw new ArgumentException($"Quantization table {slot} holds a zero.", nameof(options))
            : table;
    }
}
