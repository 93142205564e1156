using System.Numerics;
using JpegIntDct.Transforms;
using JpegIntDct.Transforms.Forms;
using JpegIntDct.Transforms.Integer;
using JpegIntDct.Transforms.Reals;
using JpegIntDct.Vectors;

namespace JpegIntDct;

/// <summary>
/// A transform whose matrix T has orthogonal rows, and seven integers in place of the DCT's seven cosines.
/// The sums are exact, and the only rounding is that of quantization or of the samples.
/// </summary>
public abstract class IntegerDct : Dct
{
    private readonly int[] _matrix;

    private protected IntegerDct(SevenIntegers integers)
    {
        Integers = integers;
        Scaling = new IntegerScaling(integers);
        _matrix = integers.Matrix();
    }

    /// <summary>T: 64 integers, a row for each frequency.</summary>
    public ReadOnlySpan<int> Matrix => _matrix;

    /// <inheritdoc/>
    public override bool IsStandard => IsStandardAt(8);

    internal SevenIntegers Integers { get; }

    internal IntegerScaling Scaling { get; }

    /// <summary>The largest possible difference from the DCT for 8-bit samples, then for 12-bit ones.</summary>
    private double[] LargestErrors => field ??= [LargestError(8), LargestError(12)];

    /// <summary>Replaces a block X of 64 integers with T·X·Tᵀ, exactly.</summary>
    /// <exception cref="OverflowException">The type is too narrow. <see cref="BigInteger"/> never is.</exception>
    public void ForwardUnscaled<T>(Span<T> block)
        where T : IBinaryInteger<T>, ISignedNumber<T> => Unscaled(block, forward: true);

    /// <summary>Replaces a block Y of 64 integers with Tᵀ·Y·T, exactly.</summary>
    /// <inheritdoc cref="ForwardUnscaled" path="/exception"/>
    public void InverseUnscaled<T>(Span<T> block)
        where T : IBinaryInteger<T>, ISignedNumber<T> => Unscaled(block, forward: false);

    /// <inheritdoc/>
    public override void Forward(ReadOnlySpan<short> samples, Span<short> coefficients, QuantizationTable table, int precision)
    {
        CheckBlocks(samples, coefficients, table, precision);
        for (int start = 0; start < samples.Length; start += 64)
        {
            if (Scaling.ForwardFitsInt64)
            {
                ForwardBlock<long>(samples.Slice(start, 64), coefficients.Slice(start, 64), table.Values);
            }
            else
            {
                ForwardBlock<Int128>(samples.Slice(start, 64), coefficients.Slice(start, 64), table.Values);
            }
        }
    }

    /// <inheritdoc/>
    [MethodImpl(Jit.Kernel)]
    public override void Inverse(ReadOnlySpan<short> coefficients, Span<short> samples, QuantizationTable table, int precision)
    {
        CheckBlocks(coefficients, samples, table, precision);
        Span<long> weighted = stackalloc long[64];
        for (int start = 0; start < coefficients.Length; start += 64)
        {
            long magnitudes = 0;
            for (int i = 0; i < 64; i++)
            {
                weighted[i] = (long)coefficients[start + i] * table.Values[i] * Scaling.Weights[i];
                magnitudes += Math.Abs(weighted[i]);
            }

            Span<short> block = samples.Slice(start, 64);
            if (magnitudes == Math.Abs(weighted[0]))
            {
                // A few bytes of a hostile file can encode millions of flat blocks, so those must be cheap.
                block.Fill(Rounding.Divide((Int128)weighted[0] * Integers.D * Integers.D, Scaling.Divisor));
            }
            else if (Scaling.InverseFitsInt64(magnitudes))
            {
                InverseBlock<long>(weighted, block);
            }
            else
            {
                InverseBlock<Int128>(weighted, block);
            }
        }
    }

    internal override bool IsStandardAt(int precision) => LargestErrors[precision == 8 ? 0 : 1] < 1;

    internal override void ForwardRow(ReadOnlySpan<byte> rows, int stride, Span<short> coefficients, QuantizationTable table, int precision)
    {
        bool done = precision == 8 && (Scaling.IsExactIn(RealTables<float>.Bits)
            ? ForwardRowIn<float>(rows, stride, coefficients, table)
            : Scaling.IsExactIn(RealTables<double>.Bits) && ForwardRowIn<double>(rows, stride, coefficients, table));
        if (!done)
        {
            base.ForwardRow(rows, stride, coefficients, table, precision);
        }
    }

    internal override void InverseRow(ReadOnlySpan<short> coefficients, Span<byte> rows, int stride, QuantizationTable table, int precision)
    {
        bool done = precision == 8 && (Scaling.IsExactIn(RealTables<float>.Bits)
            ? InverseRowIn<float>(coefficients, rows, stride, table)
            : Scaling.IsExactIn(RealTables<double>.Bits) && InverseRowIn<double>(coefficients, rows, stride, table));
        if (!done)
        {
            base.InverseRow(coefficients, rows, stride, table, precision);
        }
    }

    /// <summary>Multiplies a block by T on both sides, or by its transpose, in the transform's quickest form.</summary>
    private protected abstract void Multiply<T>(Span<T> block, bool forward)
        where T : IBinaryInteger<T>;

    private double LargestError(int precision) => Cosines.ErrorBounds(Integers.Normalized(), precision).Max();

    private void Unscaled<T>(Span<T> block, bool forward)
        where T : IBinaryInteger<T>
    {
        if (block.Length != 64)
        {
            throw new ArgumentException($"A block has 64 values, not {block.Length}.", nameof(block));
        }

        // An overflow must leave the caller's block as it was.
        T[] result = block.ToArray();
        Separable.Apply(new MatrixForm<T>(Array.ConvertAll(_matrix, T.CreateChecked)), result.AsSpan(), forward);
        result.CopyTo(block);
    }

    [MethodImpl(Jit.Kernel)]
    private void ForwardBlock<T>(ReadOnlySpan<short> samples, Span<short> coefficients, ReadOnlySpan<ushort> quantizers)
        where T : unmanaged, IBinaryInteger<T>
    {
        Span<T> block = stackalloc T[64];
        for (int i = 0; i < 64; i++)
        {
            block[i] = T.CreateTruncating(samples[i]);
        }

        Multiply(block, forward: true);
        T divisor = T.CreateTruncating(Scaling.Divisor);
        for (int i = 0; i < 64; i++)
        {
            coefficients[i] = Rounding.Divide(
                block[i] * T.CreateTruncating(Scaling.Weights[i]), divisor * T.CreateTruncating(quantizers[i]));
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void InverseBlock<T>(ReadOnlySpan<long> weighted, Span<short> samples)
        where T : unmanaged, IBinaryInteger<T>
    {
        Span<T> block = stackalloc T[64];
        for (int i = 0; i < 64; i++)
        {
            block[i] = T.CreateTruncating(weighted[i]);
        }

        Multiply(block, forward: false);
        T divisor = T.CreateTruncating(Scaling.Divisor);
        for (int i = 0; i < 64; i++)
        {
            samples[i] = Rounding.Divide(block[i], divisor);
        }
    }

    private bool ForwardRowIn<TE>(ReadOnlySpan<byte> rows, int stride, Span<short> coefficients, QuantizationTable table)
        where TE : unmanaged, IBinaryFloatingPointIeee754<TE> =>
        RealRows.Forward(new IntegerRealForm(Integers), rows, stride, coefficients, TablesIn<TE>(table));

    private bool InverseRowIn<TE>(ReadOnlySpan<short> coefficients, Span<byte> rows, int stride, QuantizationTable table)
        where TE : unmanaged, IBinaryFloatingPointIeee754<TE> =>
        RealRows.Inverse(new IntegerRealForm(Integers), coefficients, rows, stride, TablesIn<TE>(table));

    private RealTables<TE> TablesIn<TE>(QuantizationTable table)
        where TE : unmanaged, IBinaryFloatingPointIeee754<TE> => table.Derive(Scaling, static (scaling, table) => new RealTables<TE>(
            i => RealTables<TE>.Above(scaling.Weights[i], scaling.Divisor * Math.Max((int)table.Values[i], 1)),
            i => TE.CreateTruncating((long)scaling.Weights[i] * table.Values[i]),
            RealTables<TE>.Above(1, scaling.Divisor),
            scaling.LongestExactIn(RealTables<TE>.Bits)));
}
