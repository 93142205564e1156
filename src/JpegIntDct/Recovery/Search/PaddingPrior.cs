using JpegIntDct.Vectors;

namespace JpegIntDct.Recovery.Search;

/// <summary>The belief that the encoder filled a block that the image's edge cuts by repeating its last visible column or row.</summary>
/// <remarks>
/// Before quantization, each hidden sample then equalled the one before it: a linear condition h·c = 0 on each line c of coefficients.
/// Quantization moved every coefficient by up to half a step, which has a variance of 1/12. So once the conditions are made orthonormal,
/// in units of steps, each adds 12·(h·k)² to the cost of the integers k.
/// </remarks>
internal static class PaddingPrior
{
    /// <summary>Adds the conditions of one axis to a block's normal equations.</summary>
    /// <param name="block">The block.</param>
    /// <param name="visible">How many of its samples along the axis lie in the image.</param>
    /// <param name="stride">The distance between the axis's frequencies: 1 across, 8 down.</param>
    /// <param name="isAveraged">Whether the last visible sample is the mean of pixels, of which only the last was repeated.</param>
    [MethodImpl(Jit.Kernel)]
    public static void Add(FreeBlock block, int visible, int stride, bool isAveraged)
    {
        // A ninth entry in each condition stands for an error that is not quantization's.
        const int Length = 9;
        Span<float> conditions = stackalloc float[8 * Length];
        ReadOnlySpan<float> cosine = AxisBasis.Cosine;
        for (int line = 0; line < 8; line++)
        {
            int first = line * (9 - stride);
            for (int x = visible; x < 8; x++)
            {
                Span<float> h = conditions.Slice(x * Length, Length);
                for (int u = 0; u < 8; u++)
                {
                    h[u] = (cosine[(8 * u) + x] - cosine[(8 * u) + x - 1]) * block.Steps[first + (u * stride)];
                }

                h[8] = x == visible && isAveraged ? 12 : 0;
                for (int before = visible; before < x; before++)
                {
                    Floats.AddScaled(h, conditions[(before * Length)..], -Floats.Dot(h, conditions[(before * Length)..]));
                }

                Floats.AddScaled(h, h, (1 / MathF.Sqrt(Floats.Dot(h, h))) - 1);
                block.AddCondition(h[..8], first, stride, 12);
            }
        }
    }
}
