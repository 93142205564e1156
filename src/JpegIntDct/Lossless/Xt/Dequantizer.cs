using System.Numerics;
using JpegIntDct.Vectors;

namespace JpegIntDct.Lossless.Xt;

/// <summary>Multiplies the values of blocks by a factor for each position, and adds an offset for each.</summary>
internal sealed class Dequantizer
{
    private readonly int[] _factors = new int[64], _offsets = new int[64];

    /// <summary>For coefficients: the table's values times 2^<paramref name="shift"/>, with an offset for the DC value alone.</summary>
    public Dequantizer(QuantizationTable table, int dcOffset, int shift = 0)
    {
        for (int i = 0; i < 64; i++)
        {
            _factors[i] = table.Values[i] << shift;
        }

        _offsets[0] = dcOffset << shift;
    }

    /// <summary>For samples: the same at every position.</summary>
    public Dequantizer(int factor, int offset)
    {
        Array.Fill(_factors, factor);
        Array.Fill(_offsets, offset);
    }

    /// <summary>Fills <paramref name="output"/> from as many values.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Apply(ReadOnlySpan<short> values, Span<int> output)
    {
        if (!Vector.IsHardwareAccelerated)
        {
            Define(values, output);
            return;
        }

        ReadOnlySpan<Vector<short>> narrow = MemoryMarshal.Cast<short, Vector<short>>(values);
        Span<Vector<int>> wide = PlaneVectors.Of(output), factors = PlaneVectors.Of(_factors), offsets = PlaneVectors.Of(_offsets);
        for (int i = 0; i < wide.Length; i += 2)
        {
            int at = i & (factors.Length - 1);
            Vector.Widen(narrow[i >> 1], out Vector<int> low, out Vector<int> high);
            wide[i] = (low * factors[at]) + offsets[at];
            wide[i + 1] = (high * factors[at + 1]) + offsets[at + 1];
        }
    }

    /// <summary>The definition of <see cref="Apply(ReadOnlySpan{short}, Span{int})"/>.</summary>
    public void Define(ReadOnlySpan<short> values, Span<int> output)
    {
        for (int i = 0; i < output.Length; i++)
        {
            output[i] = (values[i] * _factors[i & 63]) + _offsets[i & 63];
        }
    }

    /// <summary>The same for values that a <see cref="WideDecoder"/> has split in two.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Apply(ReadOnlySpan<short> values, ReadOnlySpan<int> excess, Span<int> output)
    {
        for (int i = 0; i < output.Length; i++)
        {
            output[i] = ((values[i] + excess[i]) * _factors[i & 63]) + _offsets[i & 63];
        }
    }
}
