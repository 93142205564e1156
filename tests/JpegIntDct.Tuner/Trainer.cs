using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using JpegIntDct.Vectors;

namespace JpegIntDct.Tuner;

/// <summary>Gives the loss of sixteen examples, and its derivative by each of the network's outputs.</summary>
/// <param name="examples">What follows the features in the examples.</param>
/// <param name="outputs">The network's answer.</param>
/// <param name="slopes">Gets the derivatives. It starts as zeros.</param>
internal delegate Floats Loss(ReadOnlySpan<Floats> examples, ReadOnlySpan<Floats> outputs, Span<Floats> slopes);

/// <summary>Fits a <see cref="Network"/> by backpropagation and Adam.</summary>
internal static class Trainer
{
    private const int PacksInBatch = 16;

    public static float[] FirstParameters(Network shape, float outputBias)
    {
        var random = new Random(1);
        List<float> parameters = [];
        for (int layer = 0; layer < 3; layer++)
        {
            (int from, int to) = (shape.Sizes[layer], shape.Sizes[layer + 1]);
            float range = MathF.Sqrt(6f / from) * (layer < 2 ? 1 : 0.1f);
            parameters.AddRange(Enumerable.Repeat(layer < 2 ? 0.1f : outputBias, to));
            parameters.AddRange(Enumerable.Range(0, from * to).Select(_ => range * ((2 * random.NextSingle()) - 1)));
        }

        return [.. parameters];
    }

    /// <summary>Shuffles examples of one length, and puts them side by side in sixteens.</summary>
    public static IEnumerable<Floats[]> Pack(List<float[]> examples, Random random)
    {
        random.Shuffle(CollectionsMarshal.AsSpan(examples));
        foreach (float[][] sixteen in examples.Chunk(Floats.Count).Where(chunk => chunk.Length == Floats.Count))
        {
            var pack = new Floats[sixteen[0].Length];
            Span<float> values = MemoryMarshal.Cast<Floats, float>(pack.AsSpan());
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = sixteen[i % Floats.Count][i / Floats.Count];
            }

            yield return pack;
        }
    }

    /// <summary>Changes the network's parameters, at a rate that falls to nothing. Returns the mean loss of the last tenth.</summary>
    [MethodImpl(Jit.Kernel)]
    public static float Train(Network network, List<Floats[]> packs, Loss loss, int steps, float rate, Random random)
    {
        float[] parameters = network.Parameters, means = new float[parameters.Length], squares = new float[parameters.Length];
        int room = network.Room, inputs = network.Sizes[0], outputs = network.Sizes[3];
        Span<Floats> values = Floats.Aligned(GC.AllocateArray<Floats>((PacksInBatch * room) + 1, pinned: true));
        Span<Floats> slopes = Floats.Aligned(GC.AllocateArray<Floats>((PacksInBatch * room) + 1, pinned: true));
        float[] gradient = new float[parameters.Length];
        double late = 0;
        for (int step = 0; step < steps; step++)
        {
            slopes.Clear();
            for (int i = 0; i < PacksInBatch; i++)
            {
                Floats[] pack = packs[random.Next(packs.Count)];
                pack.AsSpan(0, inputs).CopyTo(values[(i * room)..]);
                Floats lost =
                    loss(pack.AsSpan(inputs), network.Run(values[(i * room)..]), slopes.Slice(((i + 1) * room) - outputs, outputs));
                late += step >= steps - (steps / 10) ? lost.Sum() : 0;
            }

            Backpropagate(network, values, slopes, gradient);
            float pace = rate * Math.Min(1, (step + 1) / 200f) * (1 - ((float)step / steps));
            for (int i = 0; i < parameters.Length; i++)
            {
                means[i] += 0.1f * (gradient[i] - means[i]);
                squares[i] += Math.Max(0.005f, 1f / (step + 1)) * ((gradient[i] * gradient[i]) + 1e-12f - squares[i]);
                parameters[i] -= pace * ((means[i] / MathF.Sqrt(squares[i])) + (0.002f * parameters[i]));
            }
        }

        return (float)(late / (steps / 10 * PacksInBatch * Floats.Count));
    }

    [MethodImpl(Jit.Kernel)]
    private static void Backpropagate(Network network, Span<Floats> values, Span<Floats> slopes, float[] gradient)
    {
        int room = network.Room, end = room, first = gradient.Length;
        for (int layer = 2; layer >= 0; layer--)
        {
            (int from, int to) = (network.Sizes[layer], network.Sizes[layer + 1]);
            (first, end) = (first - ((from + 1) * to), end - to);

            // Input −1 is the constant 1 of the biases.
            for (int input = -1; input < from; input++)
            {
                int at = first + ((input + 1) * to), value = end - from + input;
                for (int unit = 0; unit < to; unit++)
                {
                    Floats sum = 0;
                    for (int pack = 0; pack < values.Length; pack += room)
                    {
                        sum += input < 0 ? slopes[pack + end + unit] : slopes[pack + end + unit] * values[pack + value];
                    }

                    gradient[at + unit] = sum.Sum();
                }

                ReadOnlySpan<float> weights = network.Parameters.AsSpan(at, to);
                for (int pack = 0; pack < values.Length && layer > 0 && input >= 0; pack += room)
                {
                    ReadOnlySpan<Floats> after = slopes.Slice(pack + end, to);
                    Floats sum = 0;
                    for (int unit = 0; unit < weights.Length; unit++)
                    {
                        sum += after[unit] * weights[unit];
                    }

                    slopes[pack + value] = Floats.IfLess(0, values[pack + value], sum, 0);
                }
            }
        }
    }
}
