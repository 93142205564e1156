using JpegIntDct.Vectors;

namespace JpegIntDct.Lossless.Photo;

/// <summary>Fills a channel's work planes with what the decoder knows before the channel is coded, which is the base.</summary>
internal static partial class PlaneLoader
{
    /// <summary>How many classes <see cref="WorkPlane.Edge"/> has.</summary>
    public const int EdgeClasses = 27;

    private const short InitialError = 32;

    /// <summary>
    /// Loads a channel of the base, and repeats its edges into the margins. The target plane starts as a copy of it, so that taps
    /// outside the strip see a residual of zero. <paramref name="levels"/> gives the rank for each value of the base,
    /// and is empty for alpha, which has no base.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public static void Load(WorkPlanes planes, int slot, PixelView basePixels, int position, ReadOnlySpan<ushort> levels, int shift)
    {
        int step = basePixels.Format.BytesPerPixel();
        for (int y = -WorkPlanes.Margin; y < planes.Rows + WorkPlanes.Margin; y++)
        {
            ReadOnlySpan<byte> source = basePixels.Row(Math.Clamp(y, 0, planes.Rows - 1));
            Span<short> row = planes.RowWithMargins(WorkPlane.Base, slot, y), baseRow = planes.Row(WorkPlane.Base, slot, y);
            ReadOnlySpan<short> firstChannel = planes.Row(slot > 0 ? WorkPlane.Base : WorkPlane.Zero, 0, y);
            for (int x = 0; x < baseRow.Length; x++)
            {
                baseRow[x] = levels.IsEmpty ? default : (short)((levels[source[(x * step) + position]] << shift) - firstChannel[x]);
            }

            row[..WorkPlanes.Margin].Fill(baseRow[0]);
            row[^WorkPlanes.Margin..].Fill(baseRow[^1]);
            row.CopyTo(planes.RowWithMargins(WorkPlane.Target, slot, y));
            planes.RowWithMargins(WorkPlane.Error, slot, y).Fill(InitialError);
            planes.RowWithMargins(WorkPlane.SmoothedError, slot, y).Fill(InitialError);
        }

        if (slot == 0)
        {
            ClassifyEdges(planes);
        }
    }
}
