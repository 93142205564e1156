using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms.Scaled;

/// <summary>The fixed-point weights between up to 8 frequencies and a line of 1 to 16 samples.</summary>
internal sealed partial class ScaledMatrix
{
    public const int LargestSize = 16;

    private static readonly ScaledMatrix?[] Cosines = new ScaledMatrix[LargestSize + 1];

    private readonly int[] _weights;

    /// <summary>
    /// Takes a row for each frequency, of the first half of the positions, the middle one included.
    /// The others mirror them, negated for odd frequencies. Frequencies left out have no weight.
    /// </summary>
    private ScaledMatrix(int size, int bits, int[] halves)
    {
        Size = size;
        Bits = bits;
        Frequencies = halves.Length / Half;
        _weights = new int[8 * size];
        for (int i = 0; i < halves.Length; i++)
        {
            (int frequency, int position) = Math.DivRem(i, Half);
            _weights[(8 * (size - 1 - position)) + frequency] = frequency % 2 == 0 ? halves[i] : -halves[i];
            _weights[(8 * position) + frequency] = halves[i];
        }

        for (int i = 0; i < InversePairs.Length; i++)
        {
            (int pair, int position) = Math.DivRem(i / 2, 8);
            InversePairs[i] = (short)(position < Half ? -At(position)[PairedFrequencies[(2 * pair) + (i % 2)]] : 0);
        }

        for (int i = 0; i < ForwardPairs.Length; i++)
        {
            int position = (2 * (i / 16)) + (i % 2);
            ForwardPairs[i] = (short)(position < Half ? At(position)[PairedFrequencies[i / 2 % 8]] : 0);
        }

        for (int position = 0; position < size; position++)
        {
            int mirror = size - 1 - position;
            Unfold[position] = (byte)(position < Half ? position : 8 + mirror);
            Fold[position < Half ? 2 * position : (2 * mirror) + 1] = (byte)position;
        }
    }

    /// <summary>The pairs of frequencies that one multiply-add takes: two even pairs, then two odd ones.</summary>
    public static ReadOnlySpan<byte> PairedFrequencies => [0, 2, 4, 6, 1, 3, 5, 7];

    /// <summary>The 8-point DCT of BitMiracle.LibJpeg.NET's rows, which adds the half for rounding twice at frequency 6.</summary>
    public static ScaledMatrix BitMiracleRows => field ??= new(8, 13, CosineWeights(8)) { RowRounding = [1, 1, 1, 2, 1, 1, 1, 1] };

    /// <summary>For each of <see cref="PairedFrequencies"/>, how many halves the forward pass over rows adds before its shift.</summary>
    public int[] RowRounding { get; private init; } = [1, 1, 1, 1, 1, 1, 1, 1];

    /// <summary>The number of positions.</summary>
    public int Size { get; }

    /// <summary>The positions up to the middle.</summary>
    public int Half => (Size + 1) / 2;

    /// <summary>How many of the lowest frequencies have weights.</summary>
    public int Frequencies { get; }

    /// <summary>The weights' fractional bits.</summary>
    public int Bits { get; }

    /// <summary>
    /// For each of <see cref="PairedFrequencies"/>, its weights at 8 positions. They are negated, since 16 bits hold −32768 but not 32768.
    /// </summary>
    public short[] InversePairs { get; } = new short[64];

    /// <summary>For each of 4 pairs of positions, their weights at each of <see cref="PairedFrequencies"/>.</summary>
    public short[] ForwardPairs { get; } = new short[64];

    /// <summary>The shuffle that puts each byte of a line's first half beside its mirror image.</summary>
    public byte[] Fold { get; } = new byte[16];

    /// <summary>The shuffle that makes a line from 8 bytes of its first half and 8 of their mirror images.</summary>
    public byte[] Unfold { get; } = new byte[16];

    /// <summary>The DCT of this many points.</summary>
    public static ScaledMatrix Cosine(int size) => Cosines[size] ??= new ScaledMatrix(size, 13, CosineWeights(size));

    /// <summary>The weights of the 8 frequencies at one position.</summary>
    [MethodImpl(Jit.Inline)]
    public ReadOnlySpan<int> At(int position) => _weights.AsSpan(8 * position, 8);
}
