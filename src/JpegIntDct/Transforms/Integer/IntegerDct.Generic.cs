using System.Numerics;
using JpegIntDct.Transforms;
using JpegIntDct.Transforms.Forms;
using JpegIntDct.Vectors;

namespace JpegIntDct;

// The definition, in integers that are just wide enough.
public abstract partial class IntegerDct
{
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

    /// <summary>Multiplies a block by T on both sides, or by its transpose, in the transform's quickest form.</summary>
    private protected abstract void Multiply<T>(Span<T> block, bool forward)
        where T : IBinaryInteger<T>;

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
}
