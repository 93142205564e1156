namespace JpegIntDct.Conformance;

/// <summary>How far quantized coefficients were from the reference's, over all the blocks tried.</summary>
public sealed class Deviation
{
    private readonly int[] _byCoefficient = new int[64];

    internal Deviation()
    {
    }

    /// <summary>The largest difference. More than 1 fails.</summary>
    public int Largest { get; private set; }

    /// <summary>The largest difference in the images alone.</summary>
    public int LargestInImages { get; private set; }

    /// <summary>The largest difference of each of the 64 coefficients, in natural order.</summary>
    public IReadOnlyList<int> ByCoefficient => _byCoefficient.AsReadOnly();

    /// <summary>The first block with the <see cref="Largest"/> difference; null if that is within ±1.</summary>
    public Counterexample? Counterexample { get; private set; }

    internal long Blocks { get; private set; }

    internal long FailedBlocks { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Add(BlockSet source, ReadOnlySpan<short> samples, short[] expected, short[] actual)
    {
        for (int start = 0; start < expected.Length; start += 64, Blocks++)
        {
            int largest = 0;
            for (int i = 0; i < 64; i++)
            {
                int difference = Math.Abs(actual[start + i] - expected[start + i]);
                _byCoefficient[i] = Math.Max(_byCoefficient[i], difference);
                largest = Math.Max(largest, difference);
            }

            if (largest > Math.Max(Largest, 1))
            {
                Range block = start..(start + 64);
                Counterexample = new Counterexample(source.Name, samples[block].ToArray(), expected[block], actual[block]);
            }

            FailedBlocks += largest > 1 ? 1 : 0;
            Largest = Math.Max(Largest, largest);
            LargestInImages = Math.Max(LargestInImages, source.IsImage ? largest : 0);
        }
    }
}

/// <summary>A block on which a transform is not within ±1.</summary>
public sealed class Counterexample
{
    internal Counterexample(string source, short[] samples, short[] expected, short[] actual)
    {
        (Source, Samples, Expected, Actual) = (source, samples.AsReadOnly(), expected.AsReadOnly(), actual.AsReadOnly());
        Index = Enumerable.Range(0, 64).MaxBy(i => Math.Abs(actual[i] - expected[i]));
    }

    /// <summary>The kind of block, or the name of the image that it is from.</summary>
    public string Source { get; }

    /// <summary>The 64 samples, centred on zero as <see cref="Dct.Forward"/> takes them.</summary>
    public IReadOnlyList<short> Samples { get; }

    /// <summary>The reference's quantized coefficients of the samples. A decoder is given these.</summary>
    public IReadOnlyList<short> Expected { get; }

    /// <summary>The quantized coefficients that came out.</summary>
    public IReadOnlyList<short> Actual { get; }

    /// <summary>The coefficient that differs most, in natural order.</summary>
    public int Index { get; }
}
