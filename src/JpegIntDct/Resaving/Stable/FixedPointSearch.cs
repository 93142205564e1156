using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Resaving.Stable;

/// <summary>Finds coefficients that <see cref="Recovery"/> gets back from their own decoded pixels.</summary>
/// <remarks>
/// An MCU is settled when that was seen to hold for it, and nothing that it depends on has changed since.
/// Within a round, MCUs see their neighbours as the last round left them, so the result does not depend on the threads.
/// </remarks>
internal sealed class FixedPointSearch : IDisposable
{
    /// <summary>How many moves an MCU may make before it is taken to be in a cycle, or adrift.</summary>
    private const int Patience = 8;
    private const int MovesPerRestart = 4;

    /// <summary>The fraction 0.618 in 32 bits. Its multiples spread evenly.</summary>
    private const uint GoldenRatio = 2654435761;

    private readonly McuGrid _grid;
    private readonly McuCrew _crew;

    /// <summary>The bits of <see cref="McuState.Changes"/> that neighbours can see.</summary>
    private readonly int _blendedBits;

    /// <summary>
    /// The MCUs whose neighbours have moved. They wait until all is quiet, since they seldom move and would be called again and again.
    /// </summary>
    private readonly List<Mcu> _doubtful = [];

    /// <summary><see cref="Begin"/> sets them all.</summary>
    private PooledBuffer<McuState> _states;

    public FixedPointSearch(McuGrid grid, McuBlocks blocks, int threads, CancellationToken cancellation)
    {
        (_grid, _crew) = (grid, new McuCrew(grid, blocks, threads, cancellation));
        _states.Resize(grid.Count);
        _blendedBits = grid.Parts.Where(part => part.IsBlended).Sum(part => 15 << (4 * part.Index));
    }

    public void Dispose()
    {
        _crew.Dispose();
        _states.Release();
    }

    /// <summary>Fills in the blocks, and tells whether all MCUs settled.</summary>
    public bool Run(SourcePixels source)
    {
        Origin origin = Probe(source);
        List<Mcu> moving = Begin(source, origin);
        if (moving.Count > 0 && origin == Origin.Decoded && _grid.IsBlended)
        {
            // The probe missed an edit.
            moving = Begin(source, Origin.Unknown);
        }

        // In a later save all the pixels come back as they are, so it ends here, with the coefficients of the first.
        // Otherwise it ends too: rounds are called for by moves, and those are counted.
        int mostMoves = Patience + (MovesPerRestart * (_grid.IsPromised ? 200 : 12));
        while (moving.Count > 0 || (moving = TakeDoubtful()).Count > 0)
        {
            _crew.ForEach(moving, Step);
            moving = Where(moving, state => state.Changes != 0);
            Publish(moving);
            List<Mcu> stubborn = Where(moving, state => state.Moves >= Patience && (state.Moves - Patience) % MovesPerRestart == 0);
            if (Where(stubborn, state => state.Moves >= mostMoves).Count > 0)
            {
                return false;
            }

            _crew.ForEach(stubborn, (worker, mcus) => worker.Restart(source, mcus, PlanRestart));
            Publish(stubborn);
        }

        return true;
    }

    /// <summary>Tries a sample of the MCUs, to spare the rest a test whose result is plain. A later save finds none of them new.</summary>
    private Origin Probe(SourcePixels source)
    {
        int found = 0, count = _grid.Capacity;
        if (!_grid.IsBlended || _grid.Count < 4 * count)
        {
            return Origin.Unknown;
        }

        List<Mcu> sample =
            [.. Enumerable.Range(1, count).Select(i => _grid.At((int)((ulong)_grid.Count * ((uint)i * GoldenRatio) >> 32))).Distinct()];
        _crew.ForEach(sample, (worker, mcus) => found = worker.Start(source, mcus, Origin.Unknown));
        return found == 0 ? Origin.Decoded : 3 * found > 2 * count ? Origin.New : Origin.Unknown;
    }

    /// <summary>Makes a first guess at every MCU, and returns those that may not give back the caller's pixels.</summary>
    private List<Mcu> Begin(SourcePixels source, Origin origin)
    {
        void CompleteBatch(McuWorker worker, ReadOnlySpan<Mcu> mcus) => Complete(worker, source, mcus, origin);
        if (_grid.IsBlended)
        {
            _crew.ForAll((worker, mcus) => worker.Start(source, mcus, origin), CompleteBatch);
        }
        else
        {
            _crew.ForAll(CompleteBatch);
        }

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
    private void Complete(McuWorker worker, SourcePixels source, ReadOnlySpan<Mcu> mcus, Origin origin)
    {
        Span<bool> differs = stackalloc bool[mcus.Length];
        worker.Complete(source, mcus, origin, differs);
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
            (state.Changes, state.IsDoubtful, state.IsClear) = (changes[i], false, !isClipped[i] && !_grid.IsWide);
            state.Moves += (short)(changes[i] == 0 ? 0 : 1);
        }
    }

    /// <summary>Returns the doubtful MCUs, less those that were clear and still are.</summary>
    private List<Mcu> TakeDoubtful()
    {
        _doubtful.Sort((a, b) => _grid.IndexOf(a) - _grid.IndexOf(b));
        _crew.ForEach(Where(_doubtful, state => state is { IsDoubtful: true, IsClear: true }), Look);
        List<Mcu> left = Where(_doubtful, state => state.IsDoubtful);
        _doubtful.ForEach(mcu => StateOf(mcu).IsListed = false);
        _doubtful.Clear();
        return left;
    }

    [MethodImpl(Jit.Kernel)]
    private void Look(McuWorker worker, ReadOnlySpan<Mcu> mcus)
    {
        ReadOnlySpan<bool> isClipped = worker.Decode(mcus);
        for (int i = 0; i < mcus.Length; i++)
        {
            StateOf(mcus[i]).IsDoubtful = isClipped[i];
        }
    }

    /// <summary>At first only the blocks that move start again. Later all do at times, since the cause may lie in another.</summary>
    private Shake PlanRestart(Mcu mcu)
    {
        ref McuState state = ref StateOf(mcu);
        int attempt = (state.Moves - Patience) / MovesPerRestart;
        if (_grid.IsOnlyRim(mcu))
        {
            // What follows a neighbour needs time to get there, and is better shaken where it has got to.
            bool isBlended = attempt % 4 == 3;
            state.Changes = (ushort)(isBlended ? _blendedBits : ~_blendedBits);
            return isBlended ? new Shake(state.Changes, attempt / 4, IsInPlace: true) : new Shake(state.Changes, attempt);
        }

        state.Changes = attempt < 3 ? state.Changes : ushort.MaxValue;
        return new Shake(state.Changes, attempt);
    }

    /// <summary>Shows the neighbours what has changed in the blended components, and puts them in doubt.</summary>
    [MethodImpl(Jit.Kernel)]
    private void Publish(List<Mcu> moved)
    {
        List<Mcu> visible = _grid.IsBlended ? Where(moved, state => (state.Changes & _blendedBits) != 0) : [];
        _crew.ForEach(visible, (worker, mcus) => worker.Publish(mcus));
        foreach (Mcu mcu in CollectionsMarshal.AsSpan(visible))
        {
            for (int y = Math.Max(mcu.Y - _grid.Rim.Y, 0); y <= Math.Min(mcu.Y + _grid.Rim.Y, _grid.Frame.McuRows - 1); y++)
            {
                for (int x = Math.Max(mcu.X - _grid.Rim.X, 0); x <= Math.Min(mcu.X + _grid.Rim.X, _grid.Frame.McusPerRow - 1); x++)
                {
                    var near = new Mcu((short)x, (short)y);
                    ref McuState state = ref StateOf(near);
                    if (!state.IsListed)
                    {
                        _doubtful.Add(near);
                    }

                    state.IsListed = state.IsDoubtful = true;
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
        public bool IsDoubtful;
        public bool IsListed;

        /// <summary>
        /// Whether it was whole and unclipped at its last visit. While it stays so, its neighbours do not matter:
        /// they change only the chroma of its rim, which recovery ignores, and unclipped 8-bit pixels give back their luma exactly.
        /// </summary>
        public bool IsClear;
    }
}
