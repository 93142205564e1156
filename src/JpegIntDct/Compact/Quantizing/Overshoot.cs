using JpegIntDct.Compact.Planes;
using JpegIntDct.Vectors;

namespace JpegIntDct.Compact.Quantizing;

/// <summary>
/// Decoders clip, so white pixels may be coded as anything above white, and black ones as anything below black.
/// This finds such values that need fewer coefficients, by turns shrinking the coefficients and restoring the other pixels.
/// </summary>
internal static class Overshoot
{
    /// <summary>A sample is white or black if it is further than this from the middle, which is −½.</summary>
    public const float Edge = 127;

    /// <summary>The vectors that <see cref="Apply"/> works in.</summary>
    public const int Room = 3 * 64;

    /// <summary>Stays well within what decoders' range tables and 16-bit arithmetic take.</summary>
    private const float Most = 127.5f + 96;

    /// <summary>
    /// Changes a group of luma, with a first shrinking of <paramref name="strength"/> times an error that is worth one bit.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public static void Apply(Span<Floats> coefficients, ReadOnlySpan<Floats> weights, int rounds, float strength, Span<Floats> room)
    {
        Span<Floats> source = room[..64], samples = room.Slice(64, 64), shrinking = room.Slice(128, 64);
        GroupDct.Inverse(coefficients, source);
        for (int k = 1; k < 64; k++)
        {
            shrinking[k] = strength / Floats.Sqrt(weights[k]);
        }

        for (int round = 0; round < rounds; round++)
        {
            float share = 1 - ((float)round / rounds);
            for (int k = 1; k < 64; k++)
            {
                coefficients[k] = Floats.WithSign(Floats.Max(Floats.Abs(coefficients[k]) - (shrinking[k] * share), 0), coefficients[k]);
            }

            GroupDct.Inverse(coefficients, samples);
            for (int i = 0; i < 64; i++)
            {
                Floats white = Floats.Min(Floats.Max(samples[i], source[i]), Most),
                    black = Floats.Max(Floats.Min(samples[i], source[i]), -Most);
                samples[i] = Floats.IfLess(Edge - 0.5f, source[i], white, Floats.IfLess(source[i], -Edge - 0.5f, black, source[i]));
            }

            GroupDct.Forward(samples, coefficients);
        }
    }
}
