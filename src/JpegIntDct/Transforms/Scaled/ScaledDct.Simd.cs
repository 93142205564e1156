using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms.Scaled;

// Picks the vector kernel for a row of 8-bit blocks, whose bounds have been checked.
internal static partial class ScaledDct
{
    private static bool TryInverseKernel(
        ReadOnlySpan<short> coefficients, Span<byte> rows, int stride, QuantizationTable table, ScaledMatrix across, ScaledMatrix down)
    {
        int done = LowInverse.Run(coefficients, rows, stride, table, across, down);
        coefficients = coefficients[(64 * done)..];
        rows = rows[(done * across.Size)..];
        if (Simd512.IsSupported)
        {
            ScaledInverse<V512, Simd512>.Run(coefficients, rows, stride, table, across, down);
        }
        else if (Simd256.IsSupported)
        {
            ScaledInverse<V256, Simd256>.Run(coefficients, rows, stride, table, across, down);
        }
        else if (Simd128.IsSupported)
        {
            ScaledInverse<V128, Simd128>.Run(coefficients, rows, stride, table, across, down);
        }

        return Simd128.IsSupported;
    }

    private static bool TryForwardKernel(
        ReadOnlySpan<byte> rows, int stride, Span<short> coefficients, QuantizationTable table, ScaledMatrix across, ScaledMatrix down)
    {
        if (!Simd128.IsSupported)
        {
            return false;
        }

        int blocks = coefficients.Length / 64;
        Reciprocals reciprocals = table.Derive(Dct.Accurate, static (_, table) => new Reciprocals(table));
        if (Simd512.IsSupported && blocks >= 4)
        {
            ScaledForward<V512, Simd512>.Run(rows, stride, coefficients, reciprocals, across, down);
        }
        else if (Simd256.IsSupported && blocks >= 2)
        {
            ScaledForward<V256, Simd256>.Run(rows, stride, coefficients, reciprocals, across, down);
        }
        else
        {
            ScaledForward<V128, Simd128>.Run(rows, stride, coefficients, reciprocals, across, down);
        }

        return true;
    }
}
