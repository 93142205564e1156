using JpegIntDct.Compact.Constants;
using JpegIntDct.Compact.Perception;
using JpegIntDct.Compact.Planes;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Compact.Quantizing;

/// <summary>
/// Chooses the levels of all components together, so that later choices make up for earlier ones. The order is Cb, Cr and luma: first
/// their AC, and then their DC, which is set so that each decoded block has the source's <see cref="Light"/>.
/// </summary>
/// <remarks>MCU rows do not depend on each other. Each thread needs its own instance.</remarks>
internal sealed class JointQuantizer : IDisposable
{
    private readonly ComponentQuantizer[] _components;
    private readonly SourceLight _source;
    private readonly float _crForCb, _lumaForChroma;
    private readonly int _across, _down, _groups, _chromaGroups;

    /// <summary>The decoded samples of an MCU row: a row for each group, at its <see cref="Place"/>.</summary>
    private readonly Plane _samples;

    /// <summary>For Cb and then Cr, a row for each of luma's: how far chroma's DC should move for each block of luma.</summary>
    private readonly Plane _corrections;

    /// <summary>For each group, at its <see cref="Place"/>.</summary>
    private PooledBuffer<DcGroup> _dc;

    public JointQuantizer(ComponentQuantizer[] components, SourceLight source, Tuning tuning)
    {
        (_components, _source, (_across, _down), BlockPlane luma) = (components, source, components[^1].Sampling, components[0].Targets);
        (_groups, _chromaGroups) = (luma.Groups, components[^1].Targets.Groups);
        (_crForCb, _lumaForChroma) = (tuning[Knob.CrForCb], tuning[Knob.LumaForChroma]);
        int places = (_down * _groups) + (2 * _chromaGroups);
        _dc.Resize(places);
        _samples = new Plane(luma.Work, 64 * Floats.Count, places);
        _corrections = new Plane(luma.Work, luma.Across, 2 * _down);
    }

    /// <summary>Writes an MCU row's levels to each component's store.</summary>
    [MethodImpl(Jit.Kernel)]
    [SkipLocalsInit]
    public void Quantize(int mcuRow, BlockStore[] stores)
    {
        // Chroma and its errors are the samples of Cb and then of Cr, at luma's width. Grey leaves chroma zero.
        Span<Floats> all = Floats.Aligned(stackalloc Floats[ComponentQuantizer.Room + (7 * 64) + 1]);
        Span<Floats> chroma = all[..128], errors = all[128..256], narrowErrors = all[256..384];
        Span<Floats> shifts = all[384..448], room = all[448..];
        (int top, int bottom) = (mcuRow * _down, Math.Min((mcuRow + 1) * _down, _components[0].Targets.Down));
        chroma.Clear();
        for (int group = 0; group < _groups; group++)
        {
            for (int c = 1; c < _components.Length; c++)
            {
                Span<Floats> narrow = narrowErrors.Slice(64 * (c - 1), 64);
                if (group % _across == 0)
                {
                    QuantizeChromaAc(c, mcuRow, group / _across, stores[c].Row(mcuRow), narrow, shifts, room);
                }

                GroupSamples.Widen(narrow, _across, group % _across, errors.Slice(64 * (c - 1), 64));
            }

            LoadChroma(group, chroma);
            for (int row = top; row < bottom; row++)
            {
                if (_components.Length == 1)
                {
                    QuantizeLumaAc(row, group, stores[0].Row(row), [], room);
                }
                else
                {
                    FindLumaShifts(row, group, errors, shifts, room);
                    QuantizeLumaAc(row, group, stores[0].Row(row), shifts, room);
                    NoteCorrections(row, group, chroma, room);
                }
            }
        }

        for (int c = 1; c < _components.Length; c++)
        {
            QuantizeChromaDc(c, mcuRow, bottom - top, stores[c].Row(mcuRow));
        }

        QuantizeLumaDc(top, bottom, stores[0], chroma, room);
    }

    public void Dispose()
    {
        _dc.Release();
        _samples.Dispose();
        _corrections.Dispose();
    }

    /// <summary>Luma's rows come first, then Cb's and Cr's.</summary>
    [MethodImpl(Jit.Inline)]
    private int Place(int c, int row, int group) =>
        group + (c == 0 ? row % _down * _groups : (_down * _groups) + ((c - 1) * _chromaGroups));

    /// <summary>Also gives the error of each sample. Cb sets the <paramref name="shifts"/>, and Cr uses them.</summary>
    [MethodImpl(Jit.Kernel)]
    private void QuantizeChromaAc(
        int c, int row, int group, Span<short> blocks, Span<Floats> errors, Span<Floats> shifts, Span<Floats> room)
    {
        _dc.Span[Place(c, row, group)] = _components[c].QuantizeAc(row, group, c == 1 ? [] : shifts, blocks, room);
        Span<Floats> targets = room[..64], values = _components[c].Dequantize(room[0], room), misses = room[64..128];
        misses[0] = 0;
        for (int k = 1; k < 64; k++)
        {
            misses[k] = c == 1 ? values[k] - targets[k] : values[k] - targets[k] + shifts[k];
            shifts[k] = misses[k] * -_crForCb;
        }

        GroupDct.Inverse(values, _samples.Row(Place(c, row, group)));
        GroupDct.Inverse(misses, errors);
    }

    /// <summary>How far luma's targets should move, against the brightness in chroma's errors.</summary>
    [MethodImpl(Jit.Kernel)]
    private void FindLumaShifts(int row, int group, ReadOnlySpan<Floats> errors, Span<Floats> shifts, Span<Floats> room)
    {
        (Floats ofCb, Floats ofCr) = Light.BrightnessOfChroma(_source.Mean(row, group));
        (ofCb, ofCr) = (ofCb * -_lumaForChroma, ofCr * -_lumaForChroma);
        for (int i = 0; i < 64; i++)
        {
            room[i] = (ofCb * errors[i]) + (ofCr * errors[64 + i]);
        }

        GroupDct.Forward(GroupSamples.Heighten(room[..64], _down, row % _down, room[64..128]), shifts);
    }

    [MethodImpl(Jit.Kernel)]
    private void QuantizeLumaAc(int row, int group, Span<short> blocks, ReadOnlySpan<Floats> shifts, Span<Floats> room)
    {
        ComponentQuantizer luma = _components[0];
        DcGroup dc = luma.QuantizeAc(row, group, shifts, blocks, room);

        // The nearest level is the likeliest, so its rounding is the one to measure.
        dc.Target = DcQuantizer.Shown(Floats.Round(dc.Target / luma.Steps[0]) * luma.Steps[0], dc.AcBands);
        _dc.Span[Place(0, row, group)] = dc;
        GroupDct.Inverse(luma.Dequantize(dc.Target, room), _samples.Row(Place(0, row, group)));
    }

    [MethodImpl(Jit.Kernel)]
    private void LoadChroma(int group, Span<Floats> chroma)
    {
        for (int c = 1; c < _components.Length; c++)
        {
            GroupSamples.Widen(_samples.Row(Place(c, 0, group / _across)), _across, group % _across, chroma.Slice(64 * (c - 1), 64));
        }
    }

    /// <summary>
    /// Chroma's targets already have the right plain means for the decoder's upsampling, which crosses blocks.
    /// So the DC should only make up for the change in how far a block's light lies from its plain mean.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private void NoteCorrections(int row, int group, Span<Floats> chroma, Span<Floats> room)
    {
        Span<Floats> cb = GroupSamples.Heighten(chroma[..64], _down, row % _down, room[..64]);
        Span<Floats> cr = GroupSamples.Heighten(chroma[64..], _down, row % _down, room[64..128]);
        BlockColors wanted = _source.Mean(row, group), shown = Light.Mean(_samples.Row(Place(0, row, group)), cb, cr);
        (Floats plainCb, Floats plainCr) = _source.PlainMean(row, group);
        _corrections.Row(row % _down)[group] = 8 * (wanted.Cb - plainCb - (shown.Cb - GroupSamples.Mean(cb)));
        _corrections.Row(_down + (row % _down))[group] = 8 * (wanted.Cr - plainCr - (shown.Cr - GroupSamples.Mean(cr)));
    }

    /// <summary>Also moves the decoded samples to the chosen DC. Cb's errors move the targets of Cr.</summary>
    [MethodImpl(Jit.Kernel)]
    private void QuantizeChromaDc(int c, int row, int lumaRows, Span<short> blocks)
    {
        Span<DcGroup> groups = _dc.Span.Slice(Place(c, row, 0), _chromaGroups);
        Span<Floats> moves = stackalloc Floats[_chromaGroups], levels = stackalloc Floats[_chromaGroups];
        (int upper, int lower) = ((c - 1) * _down, ((c - 1) * _down) + lumaRows - 1);
        _corrections.Extend(upper);
        _corrections.Extend(lower);
        Filters.ShrinkRows(_corrections.Row(upper), _corrections.Row(lower), _across, 0.5f / _across, moves);
        for (int group = 0; group < groups.Length; group++)
        {
            groups[group].Target += moves[group];
        }

        _components[c].QuantizeDc(row, groups, blocks, levels);
        for (int group = 0; group < groups.Length; group++)
        {
            Span<Floats> samples = _samples.Row(Place(c, row, group));
            Floats shown = DcQuantizer.Shown(levels[group] * _components[c].Steps[0], groups[group].AcBands);
            Floats rise = (shown * (1f / 8)) - GroupSamples.Mean(samples);
            foreach (ref Floats sample in samples)
            {
                sample += rise;
            }

            if (c == 1)
            {
                _dc.Span[Place(2, row, group)].Target -= _crForCb * (shown - groups[group].Target);
            }
        }
    }

    /// <summary>Measures again, since rounding makes the brightness of flat colours jump with each level of chroma.</summary>
    [MethodImpl(Jit.Kernel)]
    private void QuantizeLumaDc(int top, int bottom, BlockStore store, Span<Floats> chroma, Span<Floats> room)
    {
        for (int group = 0; group < _groups; group++)
        {
            LoadChroma(group, chroma);
            for (int row = top; row < bottom; row++)
            {
                BlockColors wanted = _source.Mean(row, group), shown = Light.MeanWhenRounded(
                    _samples.Row(Place(0, row, group)),
                    GroupSamples.Heighten(chroma[..64], _down, row % _down, room[..64]),
                    GroupSamples.Heighten(chroma[64..], _down, row % _down, room[64..128]));
                (Floats ofCb, Floats ofCr) = Light.BrightnessOfChroma(wanted);
                _dc.Span[Place(0, row, group)].Target +=
                    8 * (wanted.Y - shown.Y + (ofCb * (wanted.Cb - shown.Cb)) + (ofCr * (wanted.Cr - shown.Cr)));
            }
        }

        Span<Floats> levels = stackalloc Floats[_groups];
        for (int row = top; row < bottom; row++)
        {
            _components[0].QuantizeDc(row, _dc.Span.Slice(Place(0, row, 0), _groups), store.Row(row), levels);
        }
    }
}
