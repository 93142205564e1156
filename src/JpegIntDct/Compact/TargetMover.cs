using JpegIntDct.Compact.Constants;
using JpegIntDct.Compact.Perception;
using JpegIntDct.Compact.Planes;
using JpegIntDct.Compact.Quantizing;
using JpegIntDct.Frames;
using JpegIntDct.Vectors;

namespace JpegIntDct.Compact;

/// <summary>
/// Moves one component's targets toward where the model's cost would be least if only that coefficient changed. A target so comes to
/// make up for the errors of other coefficients, blocks and components, and for the decoder's upsampling, rounding and clipping.
/// </summary>
/// <remarks>
/// All targets move at once, so coefficients that share an error can together overcorrect it. Each block therefore has its own pace,
/// which falls when its moves reverse and recovers while they do not. A share of the predicted weights also ties each coefficient
/// to the source's, or it could drift wherever the model is blind.
/// </remarks>
internal sealed class TargetMover
{
    private readonly ComponentQuantizer _component;
    private readonly Tuning _tuning;
    private readonly BlockPlane _source;
    private readonly Sensitivity _ties;
    private readonly BlockPlane _levels;
    private readonly BlockPlane _lastMoves;
    private readonly Plane _paces;
    private readonly Plane _scratch;
    private readonly Plane? _small;
    private bool _hasMoved;

    /// <summary>Has the component keep its levels from now on. <paramref name="scratch"/> has the image's size.</summary>
    public TargetMover(ComponentQuantizer component, Plane[] ties, Plane scratch, Tuning tuning)
    {
        (_component, _scratch, _tuning, Workspace work) = (component, scratch, tuning, scratch.Work);
        (int across, int down) = (component.Targets.Across, component.Targets.Down);
        BlockPlane Blocks() => new(work, across, down);
        (_levels, _lastMoves, _source, _paces) = (component.Levels = Blocks(), Blocks(), Blocks(), work.Plane(across, down));
        component.Targets.CopyTo(_source);
        _ties = new Sensitivity(component.Component, _source, component.Sampling);
        _ties.Take(ties);
        Array.Fill(_ties.Gains, 1);
        _small = component.Sampling == (1, 1)
            ? null
            : work.Plane(Frame.DivideUp(scratch.Width, component.Sampling.Across), Frame.DivideUp(scratch.Height, component.Sampling.Down));
    }

    /// <summary>Takes half the cost's gradient at each pixel, which <paramref name="scale"/> brings to the weights' unit.</summary>
    public void Move(Plane gradient, float scale, float progress)
    {
        gradient = _small is null ? gradient : Downsample(gradient, _small);
        gradient.ForRows(y => gradient.Samples(y)[gradient.Width..].Clear());
        float mostPace = _tuning[Knob.TargetPace] * (1 - (progress * _tuning[Knob.Slowing]));
        gradient.Work.ForBands(_levels.Down, 64 * _levels.Across, [MethodImpl(Jit.Kernel)] (first, end) =>
        {
            Span<Floats> room = Floats.Aligned(stackalloc Floats[(7 * 64) + 1]);
            for (int i = first * _levels.Groups; i < end * _levels.Groups; i++)
            {
                MoveGroup(gradient, scale, mostPace, i / _levels.Groups, i % _levels.Groups, room);
            }
        });
        _hasMoved = true;
    }

    [MethodImpl(Jit.Kernel)]
    private void MoveGroup(Plane gradient, float scale, float mostPace, int row, int group, Span<Floats> room)
    {
        Span<Floats> moves = room[..64], weights = room[64..128], targets = room[128..192], levels = room[192..256], last = room[256..320];
        Span<Floats> source = room[320..384], ties = room[384..];
        GroupDct.Gather(gradient, 8 * row, group, weights);
        GroupDct.Forward(weights, moves);
        _component.Sensitivity.Load(row, group, weights);
        _component.Targets.Load(row, group, targets);
        _levels.Load(row, group, levels);
        _lastMoves.Load(row, group, last);
        _source.Load(row, group, source);
        _ties.Load(row, group, ties);

        // The decoder rounds a flat block's mean, so a move of less than half a level there would only flicker.
        Floats ac = 0;
        foreach (Floats level in levels[1..])
        {
            ac += Floats.Abs(level);
        }

        moves[0] = Floats.IfLess(0, ac, moves[0], Floats.IfLess(Floats.Abs(moves[0] * scale), 4 * weights[0], 0, moves[0]));
        ReadOnlySpan<float> steps = _component.Steps;
        Floats agreement = 0, energy = 1e-9f;
        float reach = _tuning[Knob.Reach];
        for (int k = 0; k < 64; k++)
        {
            // Levels were stored whole, and loading takes them for fractions.
            Floats value = levels[k] * (BlockPlane.Fineness * steps[k]);
            Floats wanted = value - (((moves[k] * scale) + (ties[k] * (value - source[k]))) / weights[k]);
            moves[k] = Floats.Min(Floats.Max(wanted - targets[k], -reach * (steps[k] + 4)), reach * (steps[k] + 4));
            agreement += weights[k] * moves[k] * last[k];
            energy += weights[k] * ((moves[k] * moves[k]) + (last[k] * last[k]));
        }

        ref Floats pace = ref _paces.Row(row)[group];
        Floats growth = Powers.Exp2((agreement / energy * _tuning[Knob.Caution]) + _tuning[Knob.Recovery]);
        pace = Floats.Min(_hasMoved ? pace * growth : _tuning[Knob.FirstPace], mostPace);
        for (int k = 0; k < 64; k++)
        {
            targets[k] += pace * moves[k];
        }

        _component.Targets.Store(row, group, targets);
        _lastMoves.Store(row, group, moves);
    }

    /// <summary>The transpose of the decoder's upsampling, whose taps are 1, 3, 3, 1: a blur of 1, 2, 1, and then sums of pairs.</summary>
    private Plane Downsample(Plane gradient, Plane small)
    {
        (int across, int down) = _component.Sampling;
        return small.Shrink(_scratch.Smooth(gradient, (across == 2 ? 0.25f : 0, down == 2 ? 0.25f : 0)), across, down, 1);
    }
}
