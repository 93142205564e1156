using JpegIntDct.Compact.Constants;
using JpegIntDct.Compact.Perception;
using JpegIntDct.Compact.Planes;
using JpegIntDct.Frames;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Compact.Quantizing;

/// <summary>Fits one component's quantization table and chooses its levels, for the least sum of weighted squared error and bits.</summary>
internal sealed class ComponentQuantizer
{
    /// <summary>A group's targets, weights and levels, then room to work in.</summary>
    public const int Room = (3 * 64) + Overshoot.Room;

    private readonly Tuning _tuning;
    private readonly (int Row, int Group)[] _sample;
    private readonly BandCosts[] _bands;
    private readonly DcQuantizer _dc;
    private readonly float[] _steps = new float[64];
    private readonly DcGroup[] _sampleDc;

    public ComponentQuantizer(Sensitivity sensitivity, (int Row, int Group)[] sample, BandCosts[] bands, Tuning tuning)
    {
        (Sensitivity, _sample, _bands, _tuning) = (sensitivity, sample, bands, tuning);
        (_dc, _sampleDc) = (new DcQuantizer(isLuma: Component == 0), new DcGroup[sample.Length]);
    }

    /// <summary>The blocks and their weights. Fitting needs them to hold the sample, and <see cref="Quantize"/> its row.</summary>
    public Sensitivity Sensitivity { get; set; }

    public int Component => Sensitivity.Component;

    /// <summary>The coefficients to come close to.</summary>
    public BlockPlane Targets => Sensitivity.Blocks;

    public (int Across, int Down) Sampling => Sensitivity.Sampling;

    /// <summary>Unless null, gets the levels that are chosen.</summary>
    public BlockPlane? Levels { get; set; }

    /// <summary>The rounds of <see cref="Overshoot"/> for a row and group.</summary>
    public Func<int, int, int>? OvershootRounds { get; set; }

    /// <summary>The quantization table, in zigzag order.</summary>
    public ReadOnlySpan<float> Steps => _steps;

    public QuantizationTable Table()
    {
        Span<ushort> values = stackalloc ushort[64];
        for (int k = 0; k < 64; k++)
        {
            values[ZigZag.Natural[k]] = (ushort)_steps[k];
        }

        return new QuantizationTable(values);
    }

    /// <summary>Sets each step from the mean weight of the coefficients that are worth coding, by the theory of fine quantizers.</summary>
    [MethodImpl(Jit.Kernel)]
    public void GuessSteps()
    {
        Span<Floats> room = Floats.Aligned(stackalloc Floats[(4 * 64) + 1]);
        Span<Floats> targets = room[..64], weights = room[64..128], sums = room[128..192], counts = room[192..];
        for (int i = 0; i < _sample.Length; i++)
        {
            Targets.Load(_sample[i].Row, _sample[i].Group, targets);
            Sensitivity.Load(_sample[i].Row, _sample[i].Group, weights);
            Floats isBlock = Floats.IfLess(Floats.Indices, Targets.BlocksIn(_sample[i].Group), 1, 0);
            for (int k = 0; k < 64; k++)
            {
                Floats worth = Floats.Min(weights[k] * targets[k] * targets[k], 16),
                    count = isBlock * (k == 0 ? 1 : (worth * worth) + 0.01f);
                sums[k] += count * weights[k];
                counts[k] += count;
            }
        }

        for (int k = 0; k < 64; k++)
        {
            float square = (k == 0 ? 8.66f : _tuning[Knob.FirstStep]) * counts[k].Sum() / sums[k].Sum();
            _steps[k] = Math.Clamp(MathF.Round(MathF.Sqrt(square)), 1, 255);
        }

        // With nothing counted, the costs forget any earlier fit.
        Array.ForEach(_bands, band => band.Learn());
    }

    /// <summary>
    /// Quantizes the sample and learns the symbols' costs from it. Unless <paramref name="octaves"/> is 0, it then moves each step by
    /// up to so much. Returns the sample's weighted error and bits, from before that move.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    [SkipLocalsInit]
    public (float Error, float Bits) FitAc(float octaves)
    {
        Span<Floats> room = Floats.Aligned(stackalloc Floats[Room + 1]), targets = room[..64], weights = room[64..128],
            levels = room[128..192];
        StepSearch? search = octaves > 0 ? Spare<StepSearch>.Take() : null;
        search?.Begin(_steps, octaves);
        Floats errors = 0;
        for (int i = 0; i < _sample.Length; i++)
        {
            _sampleDc[i] = ChooseAc(_sample[i].Row, _sample[i].Group, [], room, weighsAll: true);
            foreach (BandCosts band in _bands)
            {
                band.Count(levels, Targets.BlocksIn(_sample[i].Group));
                search?.Add(targets, weights, levels, band, room[192..]);
            }

            for (int k = 1; k < 64; k++)
            {
                Floats error = (levels[k] * _steps[k]) - targets[k];
                errors += weights[k] * error * error;
            }
        }

        if (search is not null)
        {
            search.End(_steps, _tuning[Knob.Stiffness]);
            Spare<StepSearch>.Keep(search);
        }

        float bits = 0;
        foreach (BandCosts band in _bands)
        {
            bits += band.Learn();
        }

        return (errors.Sum(), bits);
    }

    /// <summary>
    /// Tries DC steps on the sample as <see cref="FitAc"/> last saw it, and returns the weighted error and bits of the best.
    /// </summary>
    public (float Error, float Bits) FitDc(int trials) => _dc.Fit(_sampleDc, trials, ref _steps[0]);

    /// <summary>The weighted error in the sample if this component were halved: the energy that upsampling cannot bring back.</summary>
    [MethodImpl(Jit.Kernel)]
    [SkipLocalsInit]
    public float LossByHalving()
    {
        // For frequency u, with c and s the cosine and sine of πu/16, the decoder's filter keeps c⁶ / (c⁶ + s⁶) at best.
        ReadOnlySpan<float> kept = [1, 0.99994f, 0.99497f, 0.91828f, 0.5f, 0.08172f, 0.00503f, 0.00006f];
        Span<Floats> room = Floats.Aligned(stackalloc Floats[129]), targets = room[..64], weights = room[64..];
        Floats loss = 0;
        foreach ((int row, int group) in _sample)
        {
            Targets.Load(row, group, targets);
            Sensitivity.Load(row, group, weights);
            for (int k = 1; k < 64; k++)
            {
                loss += weights[k] * targets[k] * targets[k] * (1 - (kept[ZigZag.Natural[k] % 8] * kept[ZigZag.Natural[k] / 8]));
            }
        }

        return loss.Sum();
    }

    /// <summary>Makes the <see cref="Overshoot"/> a lasting part of the targets.</summary>
    public void KeepOvershoot()
    {
        Targets.Work.ForBands(Targets.Down, 64 * Targets.Across, [MethodImpl(Jit.Kernel)] (first, end) =>
        {
            Span<Floats> room = Floats.Aligned(stackalloc Floats[Room + 1]);
            for (int i = first * Targets.Groups; i < end * Targets.Groups; i++)
            {
                Load(i / Targets.Groups, i % Targets.Groups, [], room, weighsAll: false);
                Targets.Store(i / Targets.Groups, i % Targets.Groups, room);
            }
        });
        OvershootRounds = null;
    }

    /// <summary>Chooses a row's levels, and writes them block after block, each in natural order.</summary>
    [MethodImpl(Jit.Kernel)]
    [SkipLocalsInit]
    public void Quantize(int row, Span<short> blocks)
    {
        Span<Floats> room = Floats.Aligned(stackalloc Floats[Room + 1]);
        Span<DcGroup> groups = stackalloc DcGroup[Targets.Groups];
        for (int group = 0; group < groups.Length; group++)
        {
            groups[group] = QuantizeAc(row, group, [], blocks, room);
        }

        QuantizeDc(row, groups, blocks, stackalloc Floats[Targets.Groups]);
    }

    /// <summary>
    /// Chooses a group's AC levels, for targets that are moved by <paramref name="shifts"/> if there are any, and writes them to their
    /// place in the row's <paramref name="blocks"/>. The room is left as <see cref="Room"/> describes it.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public DcGroup QuantizeAc(int row, int group, ReadOnlySpan<Floats> shifts, Span<short> blocks, Span<Floats> room)
    {
        DcGroup dc = ChooseAc(row, group, shifts, room, weighsAll: false);
        Levels?.Store(row, group, room[128..192], scale: 1);
        BlockPlane.ToBlocks(room[128..192], room[192..], blocks.Slice(64 * Floats.Count * group, 64 * Targets.BlocksIn(group)));
        return dc;
    }

    /// <summary>Turns the levels that <see cref="QuantizeAc"/> left in the room into coefficients.</summary>
    [MethodImpl(Jit.Kernel)]
    public Span<Floats> Dequantize(Floats dc, Span<Floats> room)
    {
        Span<Floats> values = room[128..192];
        values[0] = dc;
        for (int k = 1; k < 64; k++)
        {
            values[k] *= _steps[k];
        }

        return values;
    }

    /// <summary>Chooses a row's DC levels, and writes them to its <paramref name="blocks"/> and to <paramref name="dc"/>.</summary>
    [MethodImpl(Jit.Kernel)]
    public void QuantizeDc(int row, ReadOnlySpan<DcGroup> groups, Span<short> blocks, Span<Floats> dc)
    {
        _dc.Choose(groups, dc, Targets.Across, _steps[0]);
        Span<float> chosen = MemoryMarshal.Cast<Floats, float>(dc)[..Targets.Across];
        for (int x = 0; x < chosen.Length; x++)
        {
            blocks[64 * x] = (short)float.ConvertToIntegerNative<int>(chosen[x]);
        }

        for (int group = 0; group < dc.Length && Levels is not null; group++)
        {
            dc[group].Store(Levels.Group(row, group));
        }
    }

    /// <summary>Fills the room with a group's targets, weights and AC levels.</summary>
    [MethodImpl(Jit.Kernel)]
    private DcGroup ChooseAc(int row, int group, ReadOnlySpan<Floats> shifts, Span<Floats> room, bool weighsAll)
    {
        Span<Floats> targets = room[..64], weights = room[64..128], levels = room[128..192];
        ulong candidates = Load(row, group, shifts, room, weighsAll);
        Floats used = levels[0] = 0;
        foreach (BandCosts band in _bands)
        {
            used += Trellis.Choose(targets, weights, _steps, band, room[192..], levels, candidates);
        }

        return new DcGroup(targets[0], weights[0], used);
    }

    /// <summary>
    /// Fills the room with a group's targets and weights, and returns the <see cref="Trellis.Candidates"/>.
    /// Most coefficients are far from any level, and their weights may be left out.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private ulong Load(int row, int group, ReadOnlySpan<Floats> shifts, Span<Floats> room, bool weighsAll)
    {
        Span<Floats> targets = room[..64], weights = room[64..128];
        Targets.Load(row, group, targets);
        int rounds = OvershootRounds?.Invoke(row, group) ?? 0;
        if (rounds > 0)
        {
            Sensitivity.Load(row, group, weights);
            Overshoot.Apply(targets, weights, rounds, _tuning[Knob.Shrinking], room[192..]);
        }

        for (int k = 1; k < shifts.Length; k++)
        {
            targets[k] += shifts[k];
        }

        ulong candidates = Trellis.Candidates(targets, _steps);
        if (rounds == 0)
        {
            Sensitivity.Load(row, group, weights, weighsAll ? ulong.MaxValue : candidates | 1);
        }

        return candidates;
    }
}
