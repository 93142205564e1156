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

    private readonly Plane[] _fullMaps;
    private readonly Plane[] _maps;
    private readonly float[] _shares;
    private readonly (int Across, int Down) _sampling;

    /// <param name="fullMaps">Each component's terms, for each block at full resolution.</param>
    /// <param name="component">Which component this is.</param>
    /// <param name="blocks">The component's blocks.</param>
    /// <param name="sampling">How many pixels one of its samples covers.</param>
    public Sensitivity(Plane[] fullMaps, int component, BlockPlane blocks, (int Across, int Down) sampling)
    {
        fullMaps = fullMaps.AsSpan(component * Terms, Terms).ToArray();
        (_fullMaps, _sampling, _shares) = (fullMaps, sampling, Shares(sampling.Across, sampling.Down));
        _maps = sampling == (1, 1) ? fullMaps : fullMaps[0].Work.Planes(Terms, blocks.Across, blocks.Down);
    }

    /// <summary>A factor for each coefficient, in zigzag order.</summary>
    public float[] Gains { get; } = new float[64];

    /// <summary>For each coefficient in zigzag order, the share of its energy in each term.</summary>
    public static float[] Shares(int across, int down) => SharesBySampling[(3 * across) + down] ??= FindShares(across, down);

    /// <summary>Call this when the full maps have changed.</summary>
    public void Update()
    {
        for (int term = 0; term < Terms && _maps != _fullMaps; term++)
        {
            _maps[term].Shrink(_fullMaps[term], _sampling.Across, _sampling.Down, 1f / (_sampling.Across * _sampling.Down));
        }
    }

    /// <summary>Gives the first weights of a group, as many as there is room for. Lanes past the last block get a tiny one.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Load(int row, int group, Span<Floats> weights)
    {
        Floats a = Term(0, row, group), b = Term(1, row, group), c = Term(2, row, group), d = Term(3, row, group);
        Floats e = Term(4, row, group), f = Term(5, row, group), g = Term(6, row, group);
        ReadOnlySpan<float> gains = Gains;
        for (int k = 0; k < weights.Length; k++)
        {
            ReadOnlySpan<float> share = _shares.AsSpan(k * Terms, Terms);
            weights[k] = gains[k] * ((a * share[0]) + (b * share[1]) + ((c * share[2]) + (d * share[3]))
                + ((e * share[4]) + (f * share[5]) + (g * share[6])));
        }
    }

    [MethodImpl(Jit.Inline)]
    private Floats Term(int term, int row, int group) =>
        Floats.IfLess(Floats.Indices, _maps[term].Width - (group * Floats.Count), _maps[term].Row(row)[group], 1e-12f);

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
