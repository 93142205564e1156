using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms.Scaled;

/// <summary>
/// The forward DCT of 8-bit blocks with any sides from 1 to 16. It keeps up to 8 frequencies each way, scaled as those of an 8×8 block are.
/// Only the BitMiracle package's rare block sizes and scales use it, so it has no vector kernel.
/// </summary>
internal static class AnySizeForward
{
    /// <summary>As <see cref="Dct.ForwardRow"/>. Both passes are exact, and the result is rounded once before it is quantized.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void Row(ReadOnlySpan<byte> rows, int stride, Span<short> coefficients, QuantizationTable table, BlockShape shape)
    {
        ScaledMatrix across = ScaledMatrix.Cosine(shape.Width), down = ScaledMatrix.Cosine(shape.Height);
        long samples = shape.Width * shape.Height, divisor = samples << (across.Bits + down.Bits - 6);
        Span<int> middle = stackalloc int[8 * ScaledMatrix.LargestSize], times8 = stackalloc int[64];
        times8.Clear();
        for (int block = 0; block < coefficients.Length / 64; block++)
        {
            middle[..(8 * shape.Height)].Clear();
            for (int y = 0; y < shape.Height; y++)
            {
                for (int x = 0; x < shape.Width; x++)
                {
                    int sample = rows[(y * stride) + (block * shape.Width) + x] - 128;
                    ReadOnlySpan<int> weights = across.At(x);
                    for (int u = 0; u < across.Frequencies; u++)
                    {
                        middle[(8 * y) + u] += sample * weights[u];
                    }
                }
            }

            for (int v = 0; v < down.Frequencies; v++)
            {
                for (int u = 0; u < across.Frequencies; u++)
                {
                    long sum = 0;
                    for (int y = 0; y < shape.Height; y++)
                    {
                        sum += (long)middle[(8 * y) + u] * down.At(y)[v];
                    }

                    times8[(8 * v) + u] = Math.Sign(sum) * (int)((Math.Abs(sum) + (divisor / 2)) / divisor);
                }
            }

            AccurateDct.Quantize(times8, coefficients.Slice(64 * block, 64), table);
        }
    }
}
