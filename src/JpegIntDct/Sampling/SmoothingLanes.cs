using System.Numerics;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Sampling;

/// <summary><see cref="Downsampler"/>'s smoothing for 8-bit samples. The last vector runs over into the rows' spare room.</summary>
internal static class SmoothingLanes
{
    /// <summary>Each 16-bit lane makes one output sample at a ratio of 2, or two neighbours at a ratio of 1.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void Row(SampleRows ring, int y, Span<byte> output, int width, int ratio, int smoothing)
    {
        ReadOnlySpan<byte> above = Input(ring, y - 1), upper = Input(ring, y), lower = Input(ring, y + ratio - 1),
            below = Input(ring, y + ratio);
        uint own = (uint)(ratio == 1 ? 65536 - (512 * smoothing) : 16384 - (80 * smoothing)),
            other = (uint)((ratio == 1 ? 64 : 16) * smoothing);
        for (int x = 0, step = Vector<byte>.Count; x < width; x += step)
        {
            Vector<byte> samples = ratio == 1
                ? Vector.AsVectorByte(Single(above, upper, below, x, own, other) | (Single(above, upper, below, x + 1, own, other) << 8))
                : Vector.Narrow(
                    Halved(above, upper, lower, below, 2 * x, own, other), Halved(above, upper, lower, below, (2 * x) + step, own, other));
            samples.CopyTo(output[x..]);
        }
    }

    /// <summary>A row from one sample before its start.</summary>
    private static ReadOnlySpan<byte> Input(SampleRows ring, int y) => ring.WithMargin(Downsampler.InRing(y))[(Simd.Margin - 1)..];

    [MethodImpl(Jit.Inline)]
    private static Vector<ushort> Single(
        ReadOnlySpan<byte> above, ReadOnlySpan<byte> row, ReadOnlySpan<byte> below, int x, uint own, uint other)
    {
        Vector<ushort> corners = Even(above, x) + Even(above, x + 2) + Even(below, x) + Even(below, x + 2);
        return Weigh(Even(row, x + 1), own, corners + Even(above, x + 1) + Even(below, x + 1) + Even(row, x) + Even(row, x + 2), other);
    }

    [MethodImpl(Jit.Inline)]
    private static Vector<ushort> Halved(
        ReadOnlySpan<byte> above, ReadOnlySpan<byte> upper, ReadOnlySpan<byte> lower, ReadOnlySpan<byte> below, int x, uint own, uint other)
    {
        Vector<ushort> edges = Inner(above, x) + Inner(below, x) + Outer(upper, x) + Outer(lower, x);
        return Weigh(Inner(upper, x) + Inner(lower, x), own, edges + edges + Outer(above, x) + Outer(below, x), other);
    }

    [MethodImpl(Jit.Inline)]
    private static Vector<ushort> Inner(ReadOnlySpan<byte> row, int x) => Even(row, x + 1) + Even(row, x + 2);

    [MethodImpl(Jit.Inline)]
    private static Vector<ushort> Outer(ReadOnlySpan<byte> row, int x) => Even(row, x) + Even(row, x + 3);

    /// <summary>Every second sample from <paramref name="x"/> on.</summary>
    [MethodImpl(Jit.Inline)]
    private static Vector<ushort> Even(ReadOnlySpan<byte> row, int x) => new Vector<ushort>(row[x..]) & new Vector<ushort>(0xFF);

    [MethodImpl(Jit.Inline)]
    private static Vector<ushort> Weigh(Vector<ushort> sum, uint own, Vector<ushort> around, uint other) => Vector.Narrow(
        ((Vector.WidenLower(sum) * own) + (Vector.WidenLower(around) * other) + new Vector<uint>(32768)) >> 16,
        ((Vector.WidenUpper(sum) * own) + (Vector.WidenUpper(around) * other) + new Vector<uint>(32768)) >> 16);
}
