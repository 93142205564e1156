using System.Runtime.Intrinsics;
using JpegIntDct.Vectors;

namespace JpegIntDct.Lossless.Photo;

// Classifies eight samples at once.
internal static partial class PlaneLoader
{
    /// <summary>
    /// Classifies each sample by the base's gradient, in 3 × 3 × 3 ways: whether horizontal or vertical change dominates,
    /// whether one diagonal or the other does, and how strong the change is.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private static void ClassifyEdges(WorkPlanes planes)
    {
        Span<short> all = planes.All;
        int down = planes.Offset(0, 0, 0, 1);
        for (int y = 0; y < planes.Rows; y++)
        {
            int source = planes.Index(WorkPlane.Base, 0, 0, y), edge = planes.Index(WorkPlane.Edge, 0, 0, y);

            // A whole last vector would overwrite what follows this row, so it is cut to length.
            for (int x = 0; x < planes.Width; x += V128.Count)
            {
                V128 horizontal = Gradient(all, source + x, 1), vertical = Gradient(all, source + x, down);
                V128 both = horizontal + vertical;
                V128 strength = -(Vector128.GreaterThanOrEqual(both, Vector128.Create((short)12)) +
                    Vector128.GreaterThanOrEqual(both, Vector128.Create((short)48)));
                V128 classes = Dominant(horizontal, vertical) +
                    (Dominant(Gradient(all, source + x, down + 1), Gradient(all, source + x, down - 1)) * 3) + (strength * 9);
                MemoryMarshal.Cast<V128, short>(new ReadOnlySpan<V128>(in classes))[..Math.Min(V128.Count, planes.Width - x)]
                    .CopyTo(all[(edge + x)..]);
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private static V128 Gradient(ReadOnlySpan<short> all, int at, int step)
    {
        V128 centre = Vector128.Create(all[at..]);
        return (Vector128.Abs(Vector128.Create(all[(at + step)..]) - centre) >>> 3) +
            (Vector128.Abs(Vector128.Create(all[(at - step)..]) - centre) >>> 3);
    }

    /// <summary>1 where a is well above b, 2 where b is well above a, and otherwise 0.</summary>
    [MethodImpl(Jit.Inline)]
    private static V128 Dominant(V128 a, V128 b)
    {
        V128 slack = Vector128.Create((short)4);
        return -(Vector128.GreaterThan(a, b + b + slack) + (Vector128.GreaterThan(b, a + a + slack) * 2));
    }
}
