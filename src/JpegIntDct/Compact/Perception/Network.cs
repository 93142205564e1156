using JpegIntDct.Vectors;

namespace JpegIntDct.Compact.Perception;

/// <summary>A small perceptron with two hidden layers of rectifiers, run on sixteen inputs at once.</summary>
/// <param name="inputs">How many features it takes.</param>
/// <param name="hidden">Units in each hidden layer: a multiple of four.</param>
/// <param name="outputs">How many values it gives: a multiple of four.</param>
/// <param name="parameters">Layer by layer: the units' biases, then for each input its weight in each unit.</param>
internal sealed class Network(int inputs, int hidden, int outputs, float[] parameters)
{
    /// <summary>The values of the input, of each hidden layer, and of the output.</summary>
    public int[] Sizes { get; } = [inputs, hidden, hidden, outputs];

    public float[] Parameters => parameters;

    /// <summary>How many vectors <see cref="Run"/> needs.</summary>
    public int Room => inputs + (2 * hidden) + outputs;

    /// <summary>Takes the features from the start of <paramref name="values"/>, adds each layer after them, and returns the last.</summary>
    [MethodImpl(Jit.Kernel)]
    public Span<Floats> Run(Span<Floats> values)
    {
        ReadOnlySpan<float> rest = parameters;
        for (int layer = 0; layer < 3; layer++)
        {
            int from = Sizes[layer], to = Sizes[layer + 1];
            Layer(values[..from], rest[..((from + 1) * to)], layer < 2 ? 0 : float.MinValue, values.Slice(from, to));
            values = values[from..];
            rest = rest[((from + 1) * to)..];
        }

        return values[..outputs];
    }

    [MethodImpl(Jit.Kernel)]
    private static void Layer(ReadOnlySpan<Floats> from, ReadOnlySpan<float> weights, float least, Span<Floats> to)
    {
        for (int unit = 0; unit + 3 < to.Length; unit += 4)
        {
            ref float weight = ref Unsafe.Add(ref MemoryMarshal.GetReference(weights), unit);
            Floats a = weight, b = Unsafe.Add(ref weight, 1), c = Unsafe.Add(ref weight, 2), d = Unsafe.Add(ref weight, 3);
            foreach (Floats value in from)
            {
                weight = ref Unsafe.Add(ref weight, to.Length);
                a += value * weight;
                b += value * Unsafe.Add(ref weight, 1);
                c += value * Unsafe.Add(ref weight, 2);
                d += value * Unsafe.Add(ref weight, 3);
            }

            to[unit] = Floats.Max(a, least);
            to[unit + 1] = Floats.Max(b, least);
            to[unit + 2] = Floats.Max(c, least);
            to[unit + 3] = Floats.Max(d, least);
        }
    }
}
