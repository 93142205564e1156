using JpegIntDct.Inversion;
using JpegIntDct.Vectors;

namespace JpegIntDct.Recovery.Search;

/// <summary>Searches for the coefficients that decode to an MCU's pixels exactly. Each thread has its own.</summary>
internal sealed class McuSolver
{
    private const int MostCompared = 24;

    private readonly McuWindow _window;
    private readonly LinearModel _model;
    private readonly BlockSolver _blocks;
    private readonly ColorModel _colors;
    private readonly short[][] _best;
    private Mismatch _least;
    private bool _hasImproved;
    private long _work;

    public McuSolver(Reconstruction image)
    {
        _window = new McuWindow(image);
        _model = new LinearModel(_window);
        (_blocks, _colors) = (new BlockSolver(_window, _model), new ColorModel(_window, _model));
        _best = [.. _window.Components.Select(component => new short[component.Blocks.Length])];
    }

    /// <summary>Compares an MCU with the picture.</summary>
    public Mismatch Compare(Mcu mcu)
    {
        _window.Load(mcu);
        return _window.Compare();
    }

    /// <summary>Makes one attempt at an MCU, and keeps the result if it is nearer.</summary>
    [MethodImpl(Jit.Kernel)]
    public Outcome Solve(Mcu mcu, Attempt attempt)
    {
        (_least, _hasImproved, _work) = (Compare(mcu), false, 16 * _window.Given.Length);
        if (_least.Cost > 0 && !_window.IsEdited)
        {
            Copy(keeps: true);
            SolveBlocks(_window.Components, attempt);
            KeepIfBetter();
            if (_least.Cost > 0 && _window.IsClipped && !_window.IsGray)
            {
                SolveJointly(attempt);
            }

            if (_hasImproved)
            {
                Copy(keeps: false);
                Array.ForEach(_window.Components, component => component.Save());
            }
        }

        // Unclipped pixels are within a level or two of any good estimate, unless they were edited.
        bool isFar = _least.Cost > 9 * _window.Given.Length && ((!_window.IsClipped && !_window.IsCut) || attempt.Number >= 3);
        return new Outcome(_least, _hasImproved, _window.IsEdited || isFar, _work);
    }

    /// <summary>Goes backwards, since the luma of a clipped pixel follows from its chroma.</summary>
    [MethodImpl(Jit.Kernel)]
    private void SolveBlocks(ReadOnlySpan<ComponentWindow> components, Attempt attempt)
    {
        for (int c = components.Length - 1; c >= 0; c--)
        {
            for (int block = 0; block < components[c].BlockCount; block++)
            {
                if (!components[c].IsDummy(block))
                {
                    _blocks.Solve(components[c], block, attempt, ref _work);
                }
            }
        }
    }

    /// <summary>A clipped pixel measures only mixtures of Y, Cb and Cr, so this moves all three at once.</summary>
    [MethodImpl(Jit.Kernel)]
    private void SolveJointly(Attempt attempt)
    {
        Copy(keeps: false);
        for (int pass = 0; pass < attempt.JointPasses && _least.Cost > 0; pass++)
        {
            _colors.Describe(attempt, isFirst: pass == 0);
            _work += 60 * _window.Given.Length;
            (int count, int nearest, int nearestRank) = (_model.Propose(attempt, isWhite: false, ref _work), int.MaxValue, 0);
            for (int rank = 0, tried = 0; rank < count && nearest > 0 && tried < MostCompared; rank++, _work += 200)
            {
                // Luma is solved again below, so candidates that differ only in it are not worth comparing.
                if (_model.Apply(rank) > 1 || rank == 0)
                {
                    int cost = _window.Compare(nearest).Cost;
                    (nearest, nearestRank) = cost < nearest ? (cost, rank) : (nearest, nearestRank);
                    (tried, _work) = (tried + 1, _work + (3 * _window.Given.Length));
                }
            }

            _model.Apply(nearestRank);
            SolveBlocks(_window.Components.AsSpan(0, 1), new Attempt(0));
            KeepIfBetter();
        }
    }

    private void KeepIfBetter()
    {
        Mismatch mismatch = _window.Compare(_least.Cost);
        _work += 200 + (4 * _window.Given.Length);
        if (mismatch.Cost < _least.Cost)
        {
            (_least, _hasImproved) = (mismatch, true);
            Copy(keeps: true);
        }
    }

    /// <summary>Keeps the window's blocks as the best so far, or else puts the best back.</summary>
    private void Copy(bool keeps)
    {
        foreach (ComponentWindow component in _window.Components)
        {
            short[] best = _best[component.Component.Index];
            (keeps ? component.Blocks : best).CopyTo(keeps ? best : component.Blocks, 0);
            for (int block = 0; block < component.BlockCount && !keeps; block++)
            {
                component.Decode(block);
            }
        }
    }
}

/// <summary>What an attempt at an MCU came to.</summary>
/// <param name="Mismatch">What is left.</param>
/// <param name="HasChanged">Whether the MCU has new coefficients.</param>
/// <param name="IsEdited">Whether the pixels are so unlike a decoder's that no further attempt is worthwhile.</param>
/// <param name="Work">A count of operations, in units of about a nanosecond. Unlike the time, it is the same on every machine.</param>
internal readonly record struct Outcome(Mismatch Mismatch, bool HasChanged, bool IsEdited, long Work);
