using JpegIntDct.Transforms;
using JpegIntDct.Vectors;

namespace JpegIntDct.Recovery;

/// <summary>How a decoder brings a subsampled component to full size.</summary>
internal enum Interpolation
{
    /// <summary>Weights of 3 to 1 on the two nearest samples, as in libjpeg-turbo.</summary>
    Triangle,

    /// <summary>Each sample is repeated, as in ImageSharp.</summary>
    Box,

    /// <summary>A longer inverse DCT, as in libjpeg 9 and BitMiracle.LibJpeg.NET.</summary>
    Cosine,
}

/// <summary>A block's eight cosines along one axis as the decoder shows them, and the least-squares inverse of that map.</summary>
internal sealed class AxisBasis
{
    /// <summary>For each frequency, its weight at each pixel.</summary>
    private readonly float[] _synthesis;

    /// <summary>For each pixel, its weight in each frequency.</summary>
    private readonly float[] _analysis;

    public AxisBasis(int factor, Interpolation interpolation)
    {
        Length = 8 * factor;
        (_synthesis, _analysis) = (new float[8 * Length], new float[8 * Length]);
        for (int i = 0; i < _synthesis.Length; i++)
        {
            (int u, int x) = Math.DivRem(i, Length);
            int near = x / factor, far = Math.Clamp(near + (2 * (x & 1)) - 1, 0, 7);
            _synthesis[i] = factor != 2 || interpolation == Interpolation.Box ? Cosine[(8 * u) + near]
                : interpolation == Interpolation.Triangle ? (0.75f * Cosine[(8 * u) + near]) + (0.25f * Cosine[(8 * u) + far])
                : u == 0 ? Cosine[0] : Cos32(u * ((2 * x) + 1)) / 2;
        }

        // With the triangle, the first and last pixels also hold the neighbours' samples, so they are left out.
        Invert(factor == 2 && interpolation == Interpolation.Triangle ? 1 : 0);
    }

    /// <summary>The orthonormal DCT's matrix, a row for each frequency.</summary>
    public static float[] Cosine { get; } = [.. Cosines.True.Select(weight => (float)(weight / Math.Sqrt(8)))];

    public static AxisBasis FullSize { get; } = new(1, Interpolation.Box);

    /// <summary>Pixels along a block.</summary>
    public int Length { get; }

    /// <summary>For each frequency, the variance that the analysis passes on from white noise of variance 1.</summary>
    public float[] NoiseGain { get; } = new float[8];

    /// <summary>Gives the 64 coefficients that best explain a block's pixels.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void Analyze(AxisBasis across, AxisBasis down, ReadOnlySpan<float> pixels, Span<float> coefficients)
    {
        Span<float> row = stackalloc float[8];
        coefficients[..64].Clear();
        for (int y = 0; y < down.Length; y++)
        {
            row.Clear();
            for (int x = 0; x < across.Length; x++)
            {
                Floats.AddScaled(row, across._analysis.AsSpan(8 * x), pixels[(y * across.Length) + x]);
            }

            for (int v = 0; v < 8; v++)
            {
                Floats.AddScaled(coefficients.Slice(8 * v, 8), row, down._analysis[(8 * y) + v]);
            }
        }
    }

    /// <summary>Gives a block's pixels, centred on zero and neither rounded nor clamped.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void Synthesize(AxisBasis across, AxisBasis down, ReadOnlySpan<short> block, QuantizationTable table, Span<float> pixels)
    {
        Span<float> row = stackalloc float[across.Length];
        pixels[..(across.Length * down.Length)].Clear();
        for (int v = 0; v < 8; v++)
        {
            if (!block.Slice(8 * v, 8).ContainsAnyExcept((short)0))
            {
                continue;
            }

            row.Clear();
            for (int i = 8 * v; i < 8 * (v + 1); i++)
            {
                Floats.AddScaled(row, across._synthesis.AsSpan((i & 7) * row.Length), block[i] * table.Values[i]);
            }

            for (int y = 0; y < down.Length; y++)
            {
                Floats.AddScaled(pixels.Slice(y * row.Length, row.Length), row, down._synthesis[(v * down.Length) + y]);
            }
        }
    }

    /// <summary>cos(nπ/32), by Chebyshev's recurrence.</summary>
    private static float Cos32(int n)
    {
        const double First = 0.9951847266721969;
        (double now, double next) = (1, First);
        for (; n > 0; n--)
        {
            (now, next) = (next, (2 * First * next) - now);
        }

        return (float)now;
    }

    /// <summary>
    /// Finds the pseudo-inverse by Gauss-Jordan elimination: it mixes the rows until each responds to one frequency alone.
    /// </summary>
    private void Invert(int margin)
    {
        float[][] rows =
            [.. Enumerable.Range(0, 8).Select(u => _synthesis.AsSpan((u * Length) + margin, Length - (2 * margin)).ToArray())];
        for (int u = 0; u < 8; u++)
        {
            float[] pivot = [.. rows[u]];
            float own = Response(pivot, u, margin);
            for (int other = 0; other < 8; other++)
            {
                Floats.AddScaled(rows[other], pivot, ((other == u ? 1 : 0) - Response(rows[other], u, margin)) / own);
            }
        }

        for (int u = 0; u < 8; u++)
        {
            for (int x = 0; x < rows[u].Length; x++)
            {
                _analysis[(8 * (x + margin)) + u] = rows[u][x];
                NoiseGain[u] += Floats.Square(rows[u][x]);
            }
        }
    }

    private float Response(float[] row, int frequency, int margin) => Floats.Dot(row, _synthesis.AsSpan((frequency * Length) + margin));
}
