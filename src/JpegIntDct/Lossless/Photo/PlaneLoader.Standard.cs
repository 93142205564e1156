using JpegIntDct.Vectors;

namespace JpegIntDct.Lossless.Photo;

// Classifies a sample at a time. Differences wrap as they do in 16-bit lanes.
internal static partial class PlaneLoader
{
    [MethodImpl(Jit.Kernel)]
    private static void ClassifyEdges(WorkPlanes planes)
    {
        Span<short> all = planes.All;
        int down = planes.Offset(0, 0, 0, 1);
        for (int y = 0; y < planes.Rows; y++)
        {
            int at = planes.Index(WorkPlane.Base, 0, 0, y);
            foreach (ref short edge in all.Slice(planes.Index(WorkPlane.Edge, 0, 0, y), planes.Width))
            {
                int horizontal = Gradient(all, at, 1), vertical = Gradient(all, at, down);
                int diagonals = Dominant(Gradient(all, at, down + 1), Gradient(all, at, down - 1));
                int strength = horizontal + vertical >= 48 ? 2 : horizontal + vertical >= 12 ? 1 : 0;
                edge = (short)(Dominant(horizontal, vertical) + (3 * diagonals) + (9 * strength));
                at++;
            }
        }
    }

    private static int Gradient(ReadOnlySpan<short> all, int at, int step) =>
        (Math.Abs((int)(short)(all[at + step] - all[at])) >> 3) + (Math.Abs((int)(short)(all[at - step] - all[at])) >> 3);

    private static int Dominant(int a, int b) => a > b + b + 4 ? 1 : b > a + a + 4 ? 2 : 0;
}
