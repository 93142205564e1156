using JpegIntDct.Inversion;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Resaving;

/// <summary>Finds coefficients that <see cref="CoefficientEstimator"/> gets back from their own decoded pixels.</summary>
/// <remarks>
/// An MCU is settled when that was seen to hold for it, and nothing that it depends on has changed since.
/// Within a round, MCUs see their neighbours as the last round left them, so the result does not depend on the threads.
/// </remarks>
internal sealed class FixedPointSearch : IDisposable
{
    /// <summary>How many moves an MCU may make before it is taken to be in a cycle, or adrift.</summary>
    private const int MovesBeforeRestart = 8;
    private const int MovesPerRestart = 4;

    /// <summary>The fraction 0.618 in 32 bits. Its multiples spread evenly.</summary>
    private const uint GoldenRatio = 2654435761;

    private readonly McuGrid _grid;
    private readonly McuWorkerPool _pool;

    /// <summary>The bits of <see cref="McuState.Changes"/> that neighbours can see.</summary>
    private readonly int _interpolatedBits;

    /// <summary>
    /// The MCUs whose neighbours have moved. They wait until all is quiet, since they seldom move and would be called again and again.
    /// </summary>
    private readonly List<Mcu> _rechecks = [];

    /// <summary><see cref="Begin"/> sets them all.</summary>
    private PooledBuffer<McuState> _states;

    public FixedPointSearch(McuGrid grid, McuBlocks blocks, int threads, CancellationToken cancellation)
    {
        (_grid, _pool) = (grid, new McuWorkerPool(grid, blocks, threads, cancellation));
        _states.Resize(grid.Count);
        _interpolatedBits = grid.Components.Where(part => part.IsInterpolated).Sum(part => 15 << (4 * part.Index));
    }

    public void Dispose()
    {
        _pool.Dispose();
        _states.Release();
    }

    /// <summary>Fills in the blocks, and tells whether all MCUs settled.</summary>
    public bool Run(SourcePixels source)
    {
        PixelOrigin origin = Probe(source);
        List<Mcu> moving = Begin(source, origin);
        if (moving.Count > 0 && origin == PixelOrigin.Decoded && _grid.IsInterpolated)
        {
            // The probe missed an edit.
            moving = Begin(source, PixelOrigin.Unknown);
        }

        // In a later save all the pixels come back as they are, so it ends here, with the coefficients of the first.
        // Otherwise it ends too: rounds are called for by moves, and those are counted.
        int mostMoves = MovesBeforeRestart + (MovesPerRestart * (_grid.IsPromised ? 200 : 12));
        while (moving.Count > 0 || (moving = TakeRechecks()).Count > 0)
        {
            _pool.ForEach(moving, Step);
            moving = Where(moving, state => state.Changes != 0);
            Publish(moving);
            List<Mcu> cycling = Where(moving, state => state.Moves >= MovesBeforeRestart && (state.Moves - MovesBeforeRestart) % MovesPerRestart == 0);
            if (Where(cycling, state => state.Moves >= mostMoves).Count > 0)
            {
                return false;
            }

            _pool.ForEach(cycling, (worker, mcus) => worker.Restart(source, mcus, PlanRestart));
            Publish(cycling);
        }

        return true;
    }

    /// <summary>Tries a sample of the MCUs, to spare the rest a test whose result is plain. A later save finds none of them new.</summary>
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

    /// <summary>Makes a first guess at every MCU, and returns those that may not give back the caller's pixels.</summary>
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
            StateOf(mcus[i]) = new McuState { Changes = differs[i] ? ushort.MaxValue : default };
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

    /// <summary>Returns the doubtful MCUs, less those that were clear and still are.</summary>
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

    /// <summary>At first only the blocks that move start again. Later all do at times, since the cause may lie in another.</summary>
    private Perturbation PlanRestart(Mcu mcu)
    {
        ref McuState state = ref StateOf(mcu);
        int attempt = (state.Moves - MovesBeforeRestart) / MovesPerRestart;
        if (_grid.ShowsOnlyBorder(mcu))
        {
            // What follows a neighbour needs time to get there, and is better shaken where it has got to.
            bool isInterpolated = attempt % 4 == 3;
            state.Changes = (ushort)(isInterpolated ? _interpolatedBits : ~_interpolatedBits);
            return isInterpolated ? new Perturbation(state.Changes, attempt / 4, IsInPlace: true) : new Perturbation(state.Changes, attempt);
        }

        state.Changes = attempt < 3 ? state.Changes : ushort.MaxValue;
        return new Perturbation(state.Changes, attempt);
    }

    /// <summary>Shows the neighbours what has changed in the interpolated components, and puts them in doubt.</summary>
    [MethodImpl(Jit.Kernel)]
    private void Publish(List<Mcu> moved)
    {
        List<Mcu> visible = _grid.IsInterpolated ? Where(moved, state => (state.Changes & _interpolatedBits) != 0) : [];
        _pool.ForEach(visible, (worker, mcus) => worker.Publish(mcus));
        foreach (Mcu mcu in CollectionsMarshal.AsSpan(visible))
        {
            for (int y = Math.Max(mcu.Y - _grid.Border.Y, 0); y <= Math.Min(mcu.Y + _grid.Border.Y, _grid.Frame.McuRows - 1); y++)
            {
                for (int x = Math.Max(mcu.X - _grid.Border.X, 0); x <= Math.Min(mcu.X + _grid.Border.X, _grid.Frame.McusPerRow - 1); x++)
                {
                    var near = new Mcu((short)x, (short)y);
                    ref McuState state = ref StateOf(near);
                    if (!state.IsListed)
                    {
                        _rechecks.Add(near);
                    }

                    state.IsListed = state.NeedsRecheck = true;
                }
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

        /// <summary>Whether a neighbour has moved since its last visit.</summary>
        public bool NeedsRecheck;
        public bool IsListed;

        /// <summary>
        /// Whether it was whole and unclipped at its last visit. While it stays so, its neighbours do not matter:
        /// they change only the chroma of its border, which recovery ignores, and unclipped 8-bit pixels give back their luma exactly.
        /// </summary>
        public bool IsUnclipped;
    }
}
