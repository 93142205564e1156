using System.Runtime.Intrinsics;
using JpegIntDct.Vectors;

namespace JpegIntDct.Lossless.Photo;

/// <summary>Fills a slot of the work planes with what is known before a channel is coded.</summary>
internal static class Guides
{
    /// <summary>How many classes <see cref="WorkPlane.Edge"/> has.</summary>
    public const int EdgeClasses = 27;

    private const short FirstSpread = 32;

    /// <summary>
    /// Loads a channel's guide, repeating its edges into the margins. The target starts as a copy, so that it has no residual outside the
    /// strip.
    /// <paramref name="levels"/> gives the sample for each value of the base, and is empty for alpha, which has no base.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public static void Load(WorkPlanes planes, int slot, PixelView basePixels, int position, ReadOnlySpan<ushort> levels, int shift)
    {
        int step = basePixels.Format.BytesPerPixel();
        for (int y = -WorkPlanes.Margin; y < planes.Rows + WorkPlanes.Margin; y++)
        {
            ReadOnlySpan<byte> source = basePixels.Row(Math.Clamp(y, 0, planes.Rows - 1));
            Span<short> row = planes.RowWithMargins(WorkPlane.Guide, slot, y), guide = planes.Row(WorkPlane.Guide, slot, y);
            ReadOnlySpan<short> first = planes.Row(slot > 0 ? WorkPlane.Guide : WorkPlane.Zero, 0, y);
            for (int x = 0; x < guide.Length; x++)
            {
                guide[x] = levels.IsEmpty ? default : (short)((levels[source[(x * step) + position]] << shift) - first[x]);
            }

            row[..WorkPlanes.Margin].Fill(guide[0]);
            row[^WorkPlanes.Margin..].Fill(guide[^1]);
            row.CopyTo(planes.RowWithMargins(WorkPlane.Target, slot, y));
            planes.RowWithMargins(WorkPlane.Error, slot, y).Fill(FirstSpread);
            planes.RowWithMargins(WorkPlane.Spread, slot, y).Fill(FirstSpread);
        }

        if (slot == 0)
        {
            ClassifyEdges(planes);
        }
    }

    /// <summary>Sorts samples by whether the guide changes more across or down, along one diagonal or the other, and by how much.</summary>
    [MethodImpl(Jit.Kernel)]
    private static void ClassifyEdges(WorkPlanes planes)
    {
        Span<short> all = planes.All;
        int down = planes.Offset(0, 0, 0, 1);
        for (int y = 0; y < planes.Rows; y++)
        {
            int guide = planes.Index(WorkPlane.Guide, 0, 0, y), edge = planes.Index(WorkPlane.Edge, 0, 0, y);

            // The last vector spills into the margins of this plane and of the next row's first, so it is cut to length.
            for (int x = 0; x < planes.Width; x += V128.Count)
            {
                V128 across = Change(all, guide + x, 1), upright = Change(all, guide + x, down), both = across + upright;
                V128 strength = -(Vector128.GreaterThanOrEqual(both, Vector128.Create((short)12)) +
                    Vector128.GreaterThanOrEqual(both, Vector128.Create((short)48)));
                V128 classes = Lean(across, upright) +
                    (Lean(Change(all, guide + x, down + 1), Change(all, guide + x, down - 1)) * 3) + (strength * 9);
                MemoryMarshal.Cast<V128, short>(new ReadOnlySpan<V128>(in classes))[..Math.Min(V128.Count, planes.Width - x)]
                    .CopyTo(all[(edge + x)..]);
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private static V128 Change(ReadOnlySpan<short> all, int at, int step)
    {
        V128 centre = Vector128.Create(all[at..]);
        return (Vector128.Abs(Vector128.Create(all[(at + step)..]) - centre) >>> 3) +
            (Vector128.Abs(Vector128.Create(all[(at - step)..]) - centre) >>> 3);
    }

    /// <summary>1 where a is well above b, 2 where b is well above a, and otherwise 0.</summary>
    [MethodImpl(Jit.Inline)]
    private static V128 Lean(V128 a, V128 b)
    {
        V128 slack = Vector128.Create((short)4);
        return -(Vector128.GreaterThan(a, b + b + slack) + (Vector128.GreaterThan(b, a + a + slack) * 2));
    }
}
