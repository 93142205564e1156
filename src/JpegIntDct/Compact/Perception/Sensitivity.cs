using JpegIntDct.Compact.Planes;
using JpegIntDct.Frames;
using JpegIntDct.Vectors;

namespace JpegIntDct.Compact.Perception;

/// <summary>
/// The <em>weight</em> of each coefficient of one component: how many bits its squared error is worth. It is a sum of terms, one for
/// each of the model's levels, its local means and its mean square. A term is a map with a value for each block,
/// times the share of the coefficient's basis function that reaches that part of the model.
/// </summary>
internal sealed class Sensitivity
{
    public const int LocalMean = Pyramid.Levels;
    public const int MeanSquare = LocalMean + 1;
    public const int Terms = MeanSquare + 1;

    private static readonly float[]?[] SharesBySampling = new float[]?[16];

    /// <summary>A row for each group that <see cref="Blocks"/> holds.</summary>
    private readonly Plane _terms;
    private readonly float[] _shares;

    /// <param name="component">Which component this is.</param>
    /// <param name="blocks">The component's blocks.</param>
    /// <param name="sampling">How many pixels one of its samples covers.</param>
    public Sensitivity(int component, BlockPlane blocks, (int Across, int Down) sampling)
    {
        (Component, Blocks, Sampling, _shares) = (component, blocks, sampling, Shares(sampling.Across, sampling.Down));
        _terms = blocks.Work.Plane(Terms * Floats.Count, blocks.Held);
    }

    public int Component { get; }

    /// <summary>The blocks that are weighed. Terms are held for the same groups.</summary>
    public BlockPlane Blocks { get; }

    public (int Across, int Down) Sampling { get; }

    /// <summary>A factor for each coefficient, in zigzag order.</summary>
    public float[] Gains { get; private init; } = new float[64];

    /// <summary>For each coefficient in zigzag order, the share of its energy in each term.</summary>
    public static float[] Shares(int across, int down) => SharesBySampling[(3 * across) + down] ??= FindShares(across, down);

    /// <summary>Room for the terms of another part of the same component. The two share their <see cref="Gains"/>.</summary>
    public Sensitivity For(int ringRows) =>
        new(Component, new BlockPlane(Blocks.Work, Blocks.Across, Blocks.Down, ringRows), Sampling) { Gains = Gains };

    /// <summary>Takes the terms from maps of the whole image, which hold each component's in turn, at full resolution.</summary>
    public void Take(Plane[] maps) => Take(maps, 0, Blocks.Down * Sampling.Down, 0, Blocks.Groups * Sampling.Across);

    /// <summary>The same for some rows and groups at full resolution, from maps that start at row <paramref name="top"/>.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Take(Plane[] maps, int top, int rows, int firstGroup, int endGroup)
    {
        (int across, int down) = Sampling;
        int first = firstGroup / across, count = Math.Min(endGroup / across, Blocks.Groups) - first;
        using var room = new Plane(Blocks.Work, Terms * count * Floats.Count, 1);
        Span<Floats> means = room.Row(0);
        for (int y = 0, row = top / down; y < rows && row < Blocks.Down; y += down, row++)
        {
            for (int term = 0; term < Terms; term++)
            {
                Plane map = maps[(Component * Terms) + term];
                int below = Math.Min(y + down - 1, map.Height - 1);
                if (across > 1)
                {
                    map.Extend(y);
                    map.Extend(below);
                }

                Filters.ShrinkRows(
                    map.Row(y)[firstGroup..], map.Row(below)[firstGroup..], across, 0.5f / across, means.Slice(term * count, count));
            }

            for (int i = 0; i < count; i++)
            {
                Span<Floats> terms = Blocks.Place(row, first + i) is >= 0 and int place ? _terms.Row(place)[..Terms] : [];
                Floats blocks = Blocks.BlocksIn(first + i);
                for (int term = 0; term < terms.Length; term++)
                {
                    terms[term] = Floats.IfLess(Floats.Indices, blocks, means[(term * count) + i], 1e-12f);
                }
            }
        }
    }

    /// <summary>
    /// Gives a group's weights, or those with a bit in <paramref name="wanted"/>. Lanes past the last block get a tiny one.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public void Load(int row, int group, Span<Floats> weights, ulong wanted = ulong.MaxValue)
    {
        ReadOnlySpan<Floats> terms = _terms.Row(Blocks.Place(row, group));
        Floats a = terms[0], b = terms[1], c = terms[2], d = terms[3], e = terms[4], f = terms[5], g = terms[6];
        ReadOnlySpan<float> gains = Gains;
        for (; wanted != 0; wanted &= wanted - 1)
        {
            int k = System.Numerics.BitOperations.TrailingZeroCount(wanted);
            ReadOnlySpan<float> share = _shares.AsSpan(k * Terms, Terms);
            weights[k] = gains[k] * ((a * share[0]) + (b * share[1]) + ((c * share[2]) + (d * share[3]))
                + ((e * share[4]) + (f * share[5]) + (g * share[6])));
        }
    }

    /// <summary>Basis functions, halving and blurring are all separable, so each energy is a product of two along lines.</summary>
    private static float[] FindShares(int across, int down)
    {
        (float Whole, float Blurred, float Shared)[,] horizontal = LineEnergies(across),
            vertical = across == down ? horizontal : LineEnergies(down);
        float[] shares = new float[64 * Terms];
        for (int k = 0; k < 64; k++)
        {
            int u = ZigZag.Natural[k] % 8, v = ZigZag.Natural[k] / 8;
            float Whole(int level) => horizontal[u, level].Whole * vertical[v, level].Whole;
            float Blurred(int level) => horizontal[u, level].Blurred * vertical[v, level].Blurred;
            for (int level = 0; level < Pyramid.Levels; level++)
            {
                // The energy of the detail, or the variance: see VarianceBand.
                shares[(k * Terms) + level] = level < Pyramid.CellLevel
                    ? Whole(level) + Blurred(level) - (2 * horizontal[u, level].Shared * vertical[v, level].Shared)
                    : Whole(level) - Blurred(level);
            }

            (shares[(k * Terms) + LocalMean], shares[(k * Terms) + MeanSquare]) = (Blurred(Pyramid.CellLevel), Whole(0));
        }

        return shares;
    }

    /// <summary>
    /// For each frequency, as the decoder upsamples it, the energy at each level before and after the blur, and the two lines' product.
    /// </summary>
    private static (float Whole, float Blurred, float Shared)[,] LineEnergies(int factor)
    {
        const int Start = 16;
        var energies = new (float Whole, float Blurred, float Shared)[8, Pyramid.Levels];
        for (int frequency = 0; frequency < 8; frequency++)
        {
            float At(int sample) => sample is >= 0 and < 8 ? GroupDct.Basis(frequency, sample) : 0;
            float[] line = new float[(2 * Start) + 32];
            for (int x = -1; x <= 8 * factor; x++)
            {
                int sample = ((x + factor) / factor) - 1;
                line[Start + x] = factor == 2 ? (0.75f * At(sample)) + (0.25f * At(sample + (2 * (x & 1)) - 1)) : At(sample);
            }

            for (int level = 0, length = line.Length; level < Pyramid.Levels; level++, length /= 2)
            {
                energies[frequency, level] = Energies(line.AsSpan(0, length), 1 << level);
                for (int x = 0; x < length / 2; x++)
                {
                    line[x] = (line[2 * x] + line[(2 * x) + 1]) / 2;
                }
            }
        }

        return energies;
    }

    private static (float Whole, float Blurred, float Shared) Energies(ReadOnlySpan<float> line, int sampleWidth)
    {
        float whole = 0, blurred = 0, shared = 0;
        for (int x = -4; x < line.Length + 4; x++)
        {
            float sum = 0;
            for (int at = Math.Max(x - 4, 0); at <= Math.Min(x + 4, line.Length - 1); at++)
            {
                sum += line[at] * Filters.Gaussian[Math.Abs(at - x)];
            }

            whole += (uint)x < line.Length ? line[x] * line[x] : 0;
            shared += (uint)x < line.Length ? line[x] * sum : 0;
            blurred += sum * sum;
        }

        return (whole * sampleWidth, blurred * sampleWidth, shared * sampleWidth);
    }
}
