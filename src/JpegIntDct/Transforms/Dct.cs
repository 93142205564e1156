using JpegIntDct.Transforms;

namespace JpegIntDct;

/// <summary>
/// A block transform with its quantization. Derive from it to plug in your own.
/// The codec calls it once for a run of blocks, from several threads at once if it has them.
/// </summary>
public abstract partial class Dct
{
    /// <summary>How many blocks pass through the block-by-block buffer in one call.</summary>
    private const int Run = 32;

    /// <summary>The name by which tools and files know the transform.</summary>
    public abstract string Name { get; }

    /// <summary>
    /// Whether any decoder's inverse DCT suits the coefficients: they are within ±1 of the true DCT's, or the transform is
    /// one of libjpeg's. If not, files carry the <see cref="Name"/>, so that decoding can pick the matching inverse.
    /// </summary>
    public virtual bool IsStandard => true;

    /// <summary>Transforms and quantizes blocks.</summary>
    /// <param name="samples">Blocks of 64 samples, row by row, centred on zero: −128 to 127 at 8 bits.</param>
    /// <param name="coefficients">Gets as many blocks of quantized coefficients, in natural order, scaled as in T.81 A.3.3.</param>
    /// <param name="table">The divisors.</param>
    /// <param name="precision">Bits in a sample: 8 or 12.</param>
    public abstract void Forward(ReadOnlySpan<short> samples, Span<short> coefficients, QuantizationTable table, int precision);

    /// <summary>Dequantizes and inverts blocks. A damaged file can hold any coefficients, and they must not cause an exception.</summary>
    /// <param name="coefficients">Blocks of 64 quantized coefficients in natural order.</param>
    /// <param name="samples">Gets as many blocks of samples, centred on zero. The codec clamps them to the precision afterwards.</param>
    /// <param name="table">The multipliers.</param>
    /// <param name="precision">Bits in a sample: 8 or 12.</param>
    public abstract void Inverse(ReadOnlySpan<short> coefficients, Span<short> samples, QuantizationTable table, int precision);

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary><see cref="IsStandard"/> for samples of this many bits. The error of a linear transform grows with the samples.</summary>
    internal virtual bool IsStandardAt(int precision) => IsStandard;

    /// <summary>
    /// <see cref="Forward"/> for blocks that lie side by side in 8 rows of unsigned samples, <paramref name="stride"/> bytes apart:
    /// bytes at 8 bits, 16-bit words at 12. A built-in transform overrides this to save the copy.
    /// </summary>
    [SkipLocalsInit]
    internal virtual void ForwardRow(ReadOnlySpan<byte> rows, int stride, Span<short> coefficients, QuantizationTable table, int precision)
    {
        Span<short> buffer = stackalloc short[Run * 64];
        for (int done = 0; done < coefficients.Length; done += buffer.Length)
        {
            Span<short> samples = buffer[..Math.Min(buffer.Length, coefficients.Length - done)];
            BlockSamples.Gather(rows[BlockSamples.RowBytes(done, precision)..], stride, samples, precision);
            Forward(samples, coefficients.Slice(done, samples.Length), table, precision);
        }
    }

    /// <summary><see cref="Inverse"/>, then the level shift and the clamp, into rows as <see cref="ForwardRow"/> takes them.</summary>
    internal virtual void InverseRow(ReadOnlySpan<short> coefficients, Span<byte> rows, int stride, QuantizationTable table, int precision)
    {
        Span<short> buffer = stackalloc short[Run * 64];
        for (int done = 0; done < coefficients.Length; done += buffer.Length)
        {
            Span<short> samples = buffer[..Math.Min(buffer.Length, coefficients.Length - done)];
            Inverse(coefficients.Slice(done, samples.Length), samples, table, precision);
            BlockSamples.Scatter(samples, rows[BlockSamples.RowBytes(done, precision)..], stride, precision);
        }
    }

    /// <summary>The argument check of <see cref="Forward"/> and <see cref="Inverse"/>.</summary>
    private protected static void CheckBlocks(ReadOnlySpan<short> input, Span<short> output, QuantizationTable table, int precision)
    {
        ArgumentNullException.ThrowIfNull(table);
        if (input.Length % 64 != 0 || output.Length != input.Length)
        {
            throw new ArgumentException(
                $"Input and output must hold the same number of 64-value blocks, but have {input.Length} and {output.Length} values.");
        }

        if (precision is not (8 or 12))
        {
            throw new ArgumentOutOfRangeException(nameof(precision), precision, "DCT samples have 8 or 12 bits.");
        }
    }
}
