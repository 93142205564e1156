namespace JpegIntDct.Conformance;

/// <summary>
/// The accuracy of an inverse transform by IEEE 1180-1990: six runs of 10,000 random blocks against the reference.
/// Each figure is the worst of the six.
/// </summary>
public sealed class Ieee1180Result
{
    private const int Blocks = 10_000, BlocksAtOnce = 250;

    internal Ieee1180Result(Dct dct, Run[] runs)
    {
        short[] actual = new short[64 * BlocksAtOnce];
        foreach (Run run in runs)
        {
            long[] sums = new long[64], squares = new long[64];
            for (int start = 0; start < run.Coefficients.Length; start += actual.Length)
            {
                dct.Inverse(run.Coefficients.AsSpan(start, actual.Length), actual, ErrorMap.Unit, 8);
                PeakError = Math.Max(PeakError, Compare(actual, run.Samples.AsSpan(start), sums, squares));
            }

            PeakMeanSquare = Math.Max(PeakMeanSquare, (double)squares.Max() / Blocks);
            MeanSquare = Math.Max(MeanSquare, squares.Average() / Blocks);
            PeakMean = Math.Max(PeakMean, (double)sums.Max(Math.Abs) / Blocks);
            Mean = Math.Max(Mean, Math.Abs(sums.Average()) / Blocks);
        }

        dct.Inverse(new short[64], actual.AsSpan(0, 64), ErrorMap.Unit, 8);
        KeepsZero = !actual.AsSpan(0, 64).ContainsAnyExcept((short)0);
    }

    /// <summary>Whether every figure is within its limit.</summary>
    public bool Passed =>
        PeakError <= 1 && PeakMeanSquare <= 0.06 && MeanSquare <= 0.02 && PeakMean <= 0.015 && Mean <= 0.0015 && KeepsZero;

    /// <summary>The largest error of any sample. The limit is 1.</summary>
    public int PeakError { get; }

    /// <summary>The mean square error at the worst of the 64 positions. The limit is 0.06.</summary>
    public double PeakMeanSquare { get; }

    /// <summary>The mean square error over all positions. The limit is 0.02.</summary>
    public double MeanSquare { get; }

    /// <summary>The magnitude of the mean error at the worst position. The limit is 0.015.</summary>
    public double PeakMean { get; }

    /// <summary>The magnitude of the mean error over all positions. The limit is 0.0015.</summary>
    public double Mean { get; }

    /// <summary>Whether a block of zeros gives zeros, as it must.</summary>
    public bool KeepsZero { get; }

    /// <summary>The standard's generator of samples from −<paramref name="low"/> to <paramref name="high"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static short[] Draw(int count, int low, int high, int sign)
    {
        short[] samples = new short[count];
        for (int i = 0, state = 1; i < count; i++)
        {
            state = (state * 1103515245) + 12345;
            samples[i] = (short)(sign * ((int)((state & 0x7FFFFFFE) / (double)int.MaxValue * (low + high + 1)) - low));
        }

        return samples;
    }

    /// <summary>The inputs, and the reference's outputs. They are the same for every transform.</summary>
    internal static Run[] Runs()
    {
        (int Low, int High)[] ranges = [(256, 255), (5, 5), (300, 300)];
        return [.. from range in ranges from sign in (int[])[1, -1] select Prepare(Draw(64 * Blocks, range.Low, range.High, sign))];
    }

    private static Run Prepare(short[] samples)
    {
        short[] coefficients = Reference.Forward(samples, ErrorMap.Unit, 8);
        foreach (ref short coefficient in coefficients.AsSpan())
        {
            coefficient = Math.Clamp(coefficient, (short)-2048, (short)2047);
        }

        Dct.Reference.Inverse(coefficients, samples, ErrorMap.Unit, 8);
        return new Run(coefficients, samples);
    }

    /// <summary>Adds up the errors of samples clamped to 9 bits, and returns the largest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Compare(short[] actual, ReadOnlySpan<short> expected, long[] sums, long[] squares)
    {
        int peak = 0;
        for (int i = 0; i < actual.Length; i++)
        {
            int error = Math.Clamp((int)actual[i], -256, 255) - Math.Clamp((int)expected[i], -256, 255);
            sums[i & 63] += error;
            squares[i & 63] += error * error;
            peak = Math.Max(peak, Math.Abs(error));
        }

        return peak;
    }

    internal sealed record Run(short[] Coefficients, short[] Samples);
}
