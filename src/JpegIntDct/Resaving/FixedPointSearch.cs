using System.Numerics;
using JpegIntDct.Inversion;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Resaving;

/// <summary>
/// Finds coefficients that <see cref="CoefficientEstimator"/> gets back from their own decoded pixels. See docs/inverting-the-decoder.md.
/// </summary>
/// <remarks>
/// A step decodes an MCU and estimates it again, and the MCU <i>moves</i> if that changes it. It has converged once a step has left it
/// unchanged, and no neighbour has moved since. Within a round, MCUs see their neighbours as the last round left them, so the result does
/// not depend on the threads.
/// </remarks>
internal sealed class FixedPointSearch : IDisposable
{
    /// <summary>An MCU that still moves after this many steps is in a cycle, or is drifting away from the source.</summary>
    private const int MovesBeforeRestart = 8;
    private const int MovesPerRestart = 4;

    /// <summary>The fraction 0.618 in 32 bits. Its multiples spread evenly.</summary>
    private const uint GoldenRatio = 2654435761;

    private readonly McuGrid _grid;
    private readonly McuBlocks _blocks;
    private readonly McuWorkerPool _pool;

    /// <summary>The bits of <see cref="McuState.Changes"/> that stand for interpolated components, and so affect the neighbours.</summary>
    private readonly int _interpolatedBits;

    /// <summary>
    /// The MCUs whose neighbours have moved. A recheck seldom changes anything, so they wait until no MCU is moving, and are then checked
    /// once.
    /// </summary>
    private readonly List<Mcu> _rechecks = [];

    /// <summary><see cref="Begin"/> sets them all.</summary>
    private PooledBuffer<McuState> _states;

    public FixedPointSearch(McuGrid grid, McuBlocks blocks, int threads, CancellationToken cancellation)
    {
        (_grid, _blocks, _pool) = (grid, blocks, new McuWorkerPool(grid, blocks, threads, cancellation));
        _states.Resize(grid.Count);
        _interpolatedBits = grid.Components.Where(component => component.IsInterpolated).Sum(component => 15 << (4 * component.Index));
    }

    /// <summary>
    /// How often coefficients may have been added: a count of the blocks that moved, and of the clipped MCUs that took a step.
    /// </summary>
    public long Disturbances { get; private set; }

    /// <summary>Whether the first estimate left any pixel unexplained. If not, this is a later save, and nothing may change.</summary>
    public bool HasNewPixels { get; private set; }

    public void Dispose()
    {
        _pool.Dispose();
        _states.Release();
    }

    /// <summary>Fills in the blocks, and tells whether all MCUs converged.</summary>
    public bool Run(SourcePixels source)
    {
        PixelOrigin origin = Probe(source);
        List<Mcu> moving = Begin(source, origin);
        if (moving.Count > 0 && origin == PixelOrigin.Decoded)
        {
            // The probe missed an edit.
            moving = Begin(source, PixelOrigin.Unknown);
        }

        HasNewPixels = moving.Count > 0;
        return Converge(source, moving);
    }

    /// <summary>
    /// Makes the file smaller, by dropping a coefficient from blocks of new pixels, and tells whether all converged again.
    /// </summary>
    /// <param name="source">The caller's pixels.</param>
    /// <param name="count">How many coefficients to drop, if there are so many.</param>
    public bool Thin(SourcePixels source, long count)
    {
        List<Mcu> thinned = [];
        foreach (int index in Enumerable.Range(0, _grid.Count).Where(i => _states.Span[i].IsNew).OrderBy(i => (uint)i * GoldenRatio))
        {
            if (count > 0 && _blocks.DropLastOnes(_grid.At(index)) is > 0 and int dropped)
            {
                (count, _states.Span[index]) = (count - dropped, new McuState { Changes = ushort.MaxValue, IsNew = true });
                thinned.Add(_grid.At(index));
            }
        }

        Publish(thinned);
        return Converge(source, thinned);
    }

    private bool Converge(SourcePixels source, List<Mcu> moving)
    {
        // The loop ends, since only a move causes another round, and each MCU's moves are limited.
        int mostMoves = MovesBeforeRestart + (MovesPerRestart * (_grid.PromisesStability ? 200 : 12));
        while (moving.Count > 0 || (moving = TakeRechecks()).Count > 0)
        {
            _pool.ForEach(moving, Step);
            Disturbances += CountDisturbances(moving);
            moving = Where(moving, state => state.Changes != 0);
            Publish(moving);
            List<Mcu> cycling = Where(
                moving, state => state.Moves >= MovesBeforeRestart && (state.Moves - MovesBeforeRestart) % MovesPerRestart == 0);
            if (Where(cycling, state => state.Moves >= mostMoves).Count > 0)
            {
                return false;
            }

            _pool.ForEach(cycling, (worker, mcus) => worker.Restart(source, mcus, PlanRestart));
            Publish(cycling);
        }

        return true;
    }

    /// <summary>
    /// Tests whether a decoder made the chroma of a sample of the MCUs. If the sample is all of one kind, the rest are spared the test.
    /// </summary>
    private PixelOrigin Probe(SourcePixels source)
    {
        int found = 0, count = _grid.Capacity;
        if (!_grid.IsInterpolated || _grid.Count < 4 * count)
        {
            return PixelOrigin.Unknown;
        }

        List<Mcu> sample =
            [.. Enumerable.Range(1, count).Select(i => _grid.At((int)((ulong)_grid.Count * ((uint)i * GoldenRatio) >> 32))).Distinct()];
        _pool.ForEach(sample, (worker, mcus) => found = worker.Start(source, mcus, PixelOrigin.Unknown));
        return found == 0 ? PixelOrigin.Decoded : 3 * found > 2 * count ? PixelOrigin.New : PixelOrigin.Unknown;
    }

    /// <summary>Makes the first estimate of every MCU, and returns those that may not give back the caller's pixels.</summary>
    private List<Mcu> Begin(SourcePixels source, PixelOrigin origin)
    {
        _pool.EstimateAll(source, origin, Record);
        return Changed();
    }

    [MethodImpl(Jit.Kernel)]
    private List<Mcu> Changed()
    {
        List<Mcu> found = [];
        ReadOnlySpan<McuState> states = _states.Span;
        for (int i = 0; i < states.Length; i++)
        {
            if (states[i].Changes != 0)
            {
                found.Add(_grid.At(i));
            }
        }

        return found;
    }

    [MethodImpl(Jit.Kernel)]
    private void Record(McuWorker worker, ReadOnlySpan<Mcu> mcus, ReadOnlySpan<bool> differs)
    {
        worker.Requantize(mcus, differs);
        for (int i = 0; i < mcus.Length; i++)
        {
            StateOf(mcus[i]) = new McuState { Changes = differs[i] ? ushort.MaxValue : default, IsNew = differs[i] };
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void Step(McuWorker worker, ReadOnlySpan<Mcu> mcus)
    {
        Span<ushort> changes = stackalloc ushort[mcus.Length];
        ReadOnlySpan<bool> isClipped = worker.Decode(mcus);
        worker.Encode(mcus, changes);
        for (int i = 0; i < mcus.Length; i++)
        {
            ref McuState state = ref StateOf(mcus[i]);
            (state.Changes, state.NeedsRecheck, state.IsUnclipped) = (changes[i], false, !isClipped[i] && !_grid.IsWide);
            state.Moves += (short)(changes[i] == 0 ? 0 : 1);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private long CountDisturbances(List<Mcu> stepped)
    {
        long count = 0;
        foreach (Mcu mcu in CollectionsMarshal.AsSpan(stepped))
        {
            count += BitOperations.PopCount(StateOf(mcu).Changes) + (StateOf(mcu).IsUnclipped ? 0 : 1);
        }

        return count;
    }

    /// <summary>Returns the MCUs that need a recheck. Those that were unclipped and still are need none.</summary>
    private List<Mcu> TakeRechecks()
    {
        _rechecks.Sort((a, b) => _grid.IndexOf(a) - _grid.IndexOf(b));
        _pool.ForEach(Where(_rechecks, state => state is { NeedsRecheck: true, IsUnclipped: true }), CheckClipping);
        List<Mcu> left = Where(_rechecks, state => state.NeedsRecheck);
        _rechecks.ForEach(mcu => StateOf(mcu).IsListed = false);
        _rechecks.Clear();
        return left;
    }

    [MethodImpl(Jit.Kernel)]
    private void CheckClipping(McuWorker worker, ReadOnlySpan<Mcu> mcus)
    {
        ReadOnlySpan<bool> isClipped = worker.Decode(mcus);
        for (int i = 0; i < mcus.Length; i++)
        {
            StateOf(mcus[i]).NeedsRecheck = isClipped[i];
        }
    }

    /// <summary>The first restarts replace only the blocks that move. Later ones replace all, since the cause may lie in another.</summary>
    private Perturbation PlanRestart(Mcu mcu)
    {
        ref McuState state = ref StateOf(mcu);
        int attempt = (state.Moves - MovesBeforeRestart) / MovesPerRestart;
        if (_grid.ShowsOnlyBorder(mcu))
        {
            // Its chroma can converge only on its neighbour's values, and may still be catching up with them. So chroma is restarted less
            // often, and from its present samples, since going back to the source would undo that progress.
            bool isInterpolated = attempt % 4 == 3;
            state.Changes = (ushort)(isInterpolated ? _interpolatedBits : ~_interpolatedBits);
            return isInterpolated ? new Perturbation(state.Changes, attempt / 4, IsInPlace: true)
                : new Perturbation(state.Changes, attempt);
        }

        state.Changes = attempt < 3 ? state.Changes : ushort.MaxValue;
        return new Perturbation(state.Changes, attempt);
    }

    /// <summary>Lets the neighbours see what has changed in the interpolated components, and lists them for a recheck.</summary>
    [MethodImpl(Jit.Kernel)]
    private void Publish(List<Mcu> moved)
    {
        List<Mcu> visible = _grid.IsInterpolated ? Where(moved, state => (state.Changes & _interpolatedBits) != 0) : [];
        _pool.ForEach(visible, (worker, mcus) => worker.Publish(mcus));
        Span<Mcu> around = stackalloc Mcu[9];
        foreach (Mcu mcu in CollectionsMarshal.AsSpan(visible))
        {
            foreach (Mcu near in _grid.Around(mcu, around))
            {
                ref McuState state = ref StateOf(near);
                if (!state.IsListed)
                {
                    _rechecks.Add(near);
                }

                state.IsListed = state.NeedsRecheck = true;
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    private List<Mcu> Where(List<Mcu> mcus, Func<McuState, bool> holds)
    {
        List<Mcu> found = [];
        foreach (Mcu mcu in CollectionsMarshal.AsSpan(mcus))
        {
            if (holds(StateOf(mcu)))
            {
                found.Add(mcu);
            }
        }

        return found;
    }

    [MethodImpl(Jit.Inline)]
    private ref McuState StateOf(Mcu mcu) => ref _states.Span[_grid.IndexOf(mcu)];

    private struct McuState
    {
        /// <summary>The blocks that its last visit changed: see <see cref="McuBlocks.BitOf"/>.</summary>
        public ushort Changes;
        public short Moves;

        /// <summary>Whether the first estimate failed to explain its pixels, so that they are not those of an earlier save.</summary>
        public bool IsNew;

        /// <summary>Whether a neighbour has moved since its last visit.</summary>
        public bool NeedsRecheck;

        /// <summary>Whether it is in the list of rechecks.</summary>
        public bool IsListed;

        /// <summary>
        /// Whether it was whole and unclipped at its last step. While it stays so, its neighbours do not matter: they change only the
        /// chroma of its border, which the estimate ignores, and unclipped 8-bit pixels give back their luma exactly.
        /// </summary>
        public bool IsUnclipped;
    }
}
