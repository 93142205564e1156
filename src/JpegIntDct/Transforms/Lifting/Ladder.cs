using System.Numerics;
using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms.Lifting;

/// <summary>
/// An orthogonal matrix as a reversible chain of integer lifting steps, also called a ladder network. This is Hao and Shi's factoring
/// into L·U·S: two triangular matrices and a single row. Each step adds to one value a rounded weighted sum of the others, so
/// subtracting the same sum undoes it exactly. Each value is rounded about twice, whatever the size of the matrix.
/// </summary>
/// <param name="inputs">Which input each working value starts as.</param>
/// <param name="outputs">Which output each working value ends as.</param>
/// <param name="signs">The sign that it then takes.</param>
/// <param name="weights">A square with U above its diagonal and L below, then the last row of S; all with 13 fractional bits.</param>
internal sealed class Ladder(byte[] inputs, byte[] outputs, int[] signs, int[] weights)
{
    public const int WeightBits = 13;

    /// <summary>How many values it transforms.</summary>
    public int Size => inputs.Length;

    public byte[] Inputs => inputs;

    public byte[] Outputs => outputs;

    public int[] Signs => signs;

    public int Weight(int row, int column) => weights[(row * Size) + column];

    /// <summary>Transforms the values at <paramref name="slots"/> into the coefficients at <paramref name="frequencies"/>.</summary>
    [MethodImpl(Jit.Kernel)]
    [SkipLocalsInit]
    public void Forward(ReadOnlySpan<Vector<int>> values, int[] slots, Span<Vector<int>> coefficients, int[] frequencies)
    {
        int n = inputs.Length;
        Span<Vector<int>> v = stackalloc Vector<int>[16];
        for (int i = 0; i < n; i++)
        {
            v[i] = values[slots[inputs[i]]];
        }

        v[n - 1] += Step(v, n, 0, n - 1);
        for (int i = 0; i < n; i++)
        {
            v[i] += Step(v, i, i + 1, n);
        }

        for (int i = n - 1; i >= 0; i--)
        {
            coefficients[frequencies[outputs[i]]] = (v[i] + Step(v, i, 0, i)) * signs[i];
        }
    }

    [MethodImpl(Jit.Kernel)]
    [SkipLocalsInit]
    public void Inverse(ReadOnlySpan<Vector<int>> coefficients, int[] frequencies, Span<Vector<int>> values, int[] slots)
    {
        int n = inputs.Length;
        Span<Vector<int>> v = stackalloc Vector<int>[16];
        for (int i = 0; i < n; i++)
        {
            v[i] = (coefficients[frequencies[outputs[i]]] * signs[i]) - Step(v, i, 0, i);
        }

        for (int i = n - 1; i >= 0; i--)
        {
            v[i] -= Step(v, i, i + 1, n);
        }

        v[n - 1] -= Step(v, n, 0, n - 1);
        for (int i = 0; i < n; i++)
        {
            values[slots[inputs[i]]] = v[i];
        }
    }

    /// <summary>The rounded product of a range of the values with one row of the weights.</summary>
    /// <remarks>A block of 12-bit samples has a norm of at most 2^14, and no step magnifies it by 2^4, so the sum fits.</remarks>
    [MethodImpl(Jit.Inline)]
    private Vector<int> Step(ReadOnlySpan<Vector<int>> v, int row, int from, int to)
    {
        ReadOnlySpan<int> w = weights.AsSpan(row * inputs.Length, to);
        var sum = new Vector<int>(1 << (WeightBits - 1));
        for (int i = from; i < w.Length; i++)
        {
            sum += v[i] * w[i];
        }

        return sum >> WeightBits;
    }
}
