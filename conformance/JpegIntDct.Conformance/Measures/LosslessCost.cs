using JpegIntDct.Transforms.Inspection;

namespace JpegIntDct.Conformance;

/// <summary>What it costs to keep enough of the coefficients to get the pictures' samples back.</summary>
/// <param name="Way">The way's name.</param>
/// <param name="BitsPerSample">The size of the coefficients in a <see cref="MagnitudeCode"/>.</param>
/// <param name="Blocks">How many blocks were tried.</param>
/// <param name="InexactBlocks">How many of them did not come back exactly.</param>
internal sealed record LosslessCost(string Way, double BitsPerSample, long Blocks, long InexactBlocks)
{
    /// <summary>Fills in a block's coefficients, and the samples that they give back.</summary>
    private delegate void RoundTrip(ReadOnlySpan<short> samples, Span<long> coefficients, Span<short> back, int precision);

    public static LosslessCost[] Measure(Setup setup) => Measure([.. setup.Pictures.Select(picture => picture.Blocks)], setup);

    public static LosslessCost[] Measure(
        IReadOnlyList<BlockSet> sets, Setup setup) => setup.Map<(string Name, RoundTrip Trip), LosslessCost>(
        [
            ("int at quality 100", Quantized(Dct.Accurate)),
            ("lifting", Quantized(Dct.Lifting)),
            ("int with 3 refinement bits", Refined),
            ("ortho24 unscaled", Unscaled((OrthogonalDct)Dct.Parse("ortho24"))),
        ],
        way => Measure(way.Name, way.Trip, sets, setup.Precision));

    private static LosslessCost Measure(string name, RoundTrip trip, IReadOnlyList<BlockSet> sets, int precision)
    {
        var code = new MagnitudeCode();
        long[] coefficients = new long[64];
        short[] back = new short[64];
        long blocks = 0, inexact = 0;
        foreach (BlockSet set in sets)
        {
            for (int start = 0; start < set.Samples.Length; start += 64, blocks++)
            {
                ReadOnlySpan<short> samples = set.Samples.AsSpan(start, 64);
                trip(samples, coefficients, back, precision);
                code.Add(coefficients);
                inexact += samples.SequenceEqual(back) ? 0 : 1;
            }
        }

        return new(name, code.Bits / (64 * blocks), blocks, inexact);
    }

    private static RoundTrip Quantized(Dct dct) => (samples, coefficients, back, precision) =>
    {
        Span<short> quantized = stackalloc short[64];
        dct.Forward(samples, quantized, ErrorMap.Unit, precision);
        dct.Inverse(quantized, back, ErrorMap.Unit, precision);
        for (int i = 0; i < 64; i++)
        {
            coefficients[i] = quantized[i];
            back[i] = (short)Math.Clamp(back[i], -(1 << (precision - 1)), (1 << (precision - 1)) - 1);
        }
    };

    /// <summary>Keeps the three fractional bits that the accurate DCT has before it quantizes, and inverts in double precision.</summary>
    private static void Refined(ReadOnlySpan<short> samples, Span<long> coefficients, Span<short> back, int precision)
    {
        Span<int> times8 = stackalloc int[64];
        Span<double> block = stackalloc double[64];
        ConformanceSeam.AccurateTimes8(samples, times8, precision);
        for (int i = 0; i < 64; i++)
        {
            coefficients[i] = times8[i];
            block[i] = times8[i] / 8.0;
        }

        ConformanceSeam.ApplyTrueDct(block, forward: false);
        for (int i = 0; i < 64; i++)
        {
            back[i] = Reference.Round(block[i]);
        }
    }

    /// <summary>Keeps T·X·Tᵀ whole.</summary>
    private static RoundTrip Unscaled(OrthogonalDct dct) => (samples, coefficients, back, _) =>
    {
        Span<long> block = stackalloc long[64];
        for (int i = 0; i < 64; i++)
        {
            block[i] = samples[i];
        }

        dct.ForwardUnscaled(block);
        block.CopyTo(coefficients);
        dct.InverseUnscaled(block);
        long square = (long)(dct.Scale * dct.Scale);
        for (int i = 0; i < 64; i++)
        {
            back[i] = (short)(block[i] / square);
        }
    };
}
