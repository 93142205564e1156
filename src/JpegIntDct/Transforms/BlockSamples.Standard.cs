using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms;

// The moves, a sample at a time.
internal static partial class BlockSamples
{
    [MethodImpl(Jit.Kernel)]
    public static void Gather(ReadOnlySpan<byte> rows, int stride, Span<short> blocks, int precision)
    {
        for (int i = 0, centre = 1 << (precision - 1); i < blocks.Length; i += 8)
        {
            ReadOnlySpan<byte> row = rows[Place(i, stride, precision)..];
            for (int x = 0; x < 8; x++)
            {
                blocks[i + x] = (short)(SampleRows.Get(row, x, precision != 8) - centre);
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    public static void Scatter(ReadOnlySpan<short> blocks, Span<byte> rows, int stride, int precision)
    {
        for (int i = 0, centre = 1 << (precision - 1); i < blocks.Length; i += 8)
        {
            Span<byte> row = rows[Place(i, stride, precision)..];
            for (int x = 0; x < 8; x++)
            {
                SampleRows.Set(row, x, precision != 8, Math.Clamp(blocks[i + x] + centre, 0, (2 * centre) - 1));
            }
        }
    }

    /// <summary>Where the block's row that starts with value <paramref name="i"/> lies in the image's rows.</summary>
    [MethodImpl(Jit.Inline)]
    private static int Place(int i, int stride, int precision) => (((i >> 3) & 7) * stride) + RowBytes(i & ~63, precision);
}
