using JpegIntDct.Entropy.Speculation;
using JpegIntDct.Frames;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Decoder;

/// <summary>
/// Decodes one sequential scan on several threads. A thread claims a window of the coded bytes and decodes it from guesses.
/// In its turn it learns which MCUs those are. Then it makes the pixels of the MCU rows that they complete.
/// </summary>
/// <remarks>
/// A window starts and ends in the middle of a row, and upsampling reads the row above. So in its turn a thread also leaves its last
/// blocks in the <i>carry</i>, a ring of two MCU rows, and takes the carry that it finds there for its own ring.
/// </remarks>
internal sealed class ParallelScan
{
    private const int Claiming = 0, Taking = 1;

    /// <summary>
    /// The blocks that a lane is meant to decode. Windows are larger than one thread's, since each carry costs some work twice.
    /// </summary>
    private const int LaneBlocks = 1200;

    private const int BridgeBlocks = 4096;

    /// <summary>The most coded bytes that are read ahead from a stream.</summary>
    private const int MostReadAhead = 1 << 20;

    private readonly SpeculativeScan _scan;
    private readonly BlockStore[] _stores;
    private readonly Target? _target;
    private readonly int _threads;
    private readonly int _endMcu;
    private readonly int _mcusPerRow;
    private BlockStore[] _carry = [];
    private long _claimed;
    private volatile bool _isDone;

    /// <summary>With no <paramref name="target"/>, the stores hold the whole image, and take the blocks.</summary>
    public ParallelScan(SpeculativeScan scan, BlockStore[] stores, int endMcuRow, int threads, Target? target)
    {
        (_scan, _stores, _target, _threads) = (scan, stores, target, Math.Min(threads, Environment.ProcessorCount));
        (_mcusPerRow, _endMcu) = (scan.Scan.McusPerRow, endMcuRow * scan.Scan.McusPerRow);
    }

    /// <summary>Whether there is enough to decode, down to that MCU row, for two threads.</summary>
    public static bool IsWorthwhile(SpeculativeScan scan, int endMcuRow) =>
        !scan.HasStopped && scan.Scan.RowsPerMcuRow == 1 && scan.Input.NeverWaits
        && (((long)endMcuRow * scan.Scan.McusPerRow) - scan.Cursor.Mcus) * scan.Scan.UnitsInMcu >= SpeculativeScan.LeastBlocks;

    /// <summary>Decodes down to the end row, or less far if the serial decoder has to take over.</summary>
    public void Run()
    {
        if (_target is not null)
        {
            _carry = RentRing(_scan.Frame);
            CopyCarry(_stores, _carry);
        }

        while (_scan.Cursor.Mcus < _endMcu && !_scan.HasStopped && TryReadAhead())
        {
            (_claimed, _isDone) = (_scan.Cursor.Offset, false);
            BandScheduler.Run(int.MaxValue, orderedSteps: 2, _threads, Work);
        }

        if (_target is not null)
        {
            CopyCarry(_carry, _stores);
            Array.ForEach(_carry, store => store.Release());
        }
    }

    private static BlockStore[] RentRing(Frame frame)
    {
        BlockStore[] ring = [new(), new(), new(), new()];
        foreach (FrameComponent component in frame.Components)
        {
            ring[component.Index].Rent(component.RowLength, 2 * component.V);
        }

        return ring;
    }

    private void CopyCarry(BlockStore[] from, BlockStore[] to) => CopyCarry(from, to, _scan.Cursor.Mcus);

    /// <summary>Copies the MCU row in which that many MCUs end, and the row before it.</summary>
    private void CopyCarry(BlockStore[] from, BlockStore[] to, int mcus)
    {
        for (int row = Math.Max((mcus / _mcusPerRow) - 1, 0); row * _mcusPerRow < mcus; row++)
        {
            foreach (FrameComponent component in _scan.Frame.Components)
            {
                from[component.Index].RowsFrom(row * component.V, component.V)
                    .CopyTo(to[component.Index].RowsFrom(row * component.V, component.V));
            }
        }
    }

    /// <summary>
    /// Has a stream's next bytes ready, since the input must hold still while the threads read it. False if there are too few.
    /// </summary>
    private bool TryReadAhead()
    {
        _scan.Unload();
        long wanted = Math.Min(2 * _scan.BytesFor((long)(_endMcu - _scan.Cursor.Mcus) * _scan.Scan.UnitsInMcu), MostReadAhead);
        InputBuffer input = _scan.Input;
        for (int seen = 0; !input.IsComplete && input.Available.Length < wanted && !SpeculativeScan.HasEndMarker(input.Available[seen..]);)
        {
            seen = Math.Max(input.Available.Length - 1, 0);
            input.TryPull();
        }

        return _scan.EndOffset > _scan.Cursor.Offset;
    }

    private void Work(BandScheduler scheduler)
    {
        Window window = Spare<Window>.Take();
        PixelBuilder builder = Spare<PixelBuilder>.Take();
        BlockStore[] ring = _target is null ? [] : RentRing(_scan.Frame);
        try
        {
            window.Begin(_scan, 3 * LaneBlocks / 2, BridgeBlocks);
            if (_target is not null)
            {
                builder.Begin(_target.Layout);
            }

            while (!_isDone && scheduler.TryTake(out int band) && scheduler.TryBeginTurn(Claiming, band))
            {
                (long start, long end, int? firstBit) = Claim(band);
                scheduler.EndTurn(Claiming, band);
                _scan.Load(window, start, end, firstBit);
                if (!scheduler.TryBeginTurn(Taking, band))
                {
                    return;
                }

                (int first, int last) = Take(window, ref ring);
                scheduler.EndTurn(Taking, band);
                Deliver(window, builder, ring, first, last);
            }
        }
        finally
        {
            window.Release();
            builder.Release();
            Array.ForEach(ring, store => store.Release());
            Spare<Window>.Keep(window);
            Spare<PixelBuilder>.Keep(builder);
        }
    }

    /// <summary>The next stretch of the file. Stretches shrink towards the end, so that the threads finish together.</summary>
    private (long Start, long End, int? FirstBit) Claim(int band)
    {
        bool guesses = _scan.ShouldGuess(inParallel: true);
        long start = _claimed, left = _scan.EndOffset - start;
        int most = _scan.WindowBytesFor(guesses ? LaneMemory.Lanes * LaneBlocks : BridgeBlocks / 2);
        _claimed += Math.Min(Math.Clamp(left / (_threads + 1), most / 3, most), left);
        return (start, _claimed, guesses && left > 0 ? band == 0 ? _scan.Cursor.Bit : 0 : null);
    }

    /// <summary>Takes the window's MCUs, and exchanges <paramref name="ring"/> for the carry.</summary>
    private (int First, int End) Take(Window window, ref BlockStore[] ring)
    {
        ScanCursor cursor = _scan.Cursor;
        if (_isDone)
        {
            return (0, 0);
        }

        if (cursor.Offset < window.Extent.Start)
        {
            // The window before had more blocks than room, so this turn goes on with its bytes.
            _scan.Load(window, cursor.Offset, Math.Min(window.Extent.End, cursor.Offset + _scan.WindowBytesFor(BridgeBlocks)), null);
        }

        _scan.TakeFrom(window, _endMcu);
        (int first, int end) = (cursor.Mcus, _scan.Cursor.Mcus);
        _isDone = end == _endMcu || _scan.HasStopped || _scan.Cursor.Offset >= _scan.EndOffset;
        if (_target is not null && end > first)
        {
            int carried = Math.Max((end / _mcusPerRow) - _target.Layout.Lag, 0) * _mcusPerRow;
            if (carried < first)
            {
                CopyCarry(_carry, ring, first);
            }

            window.PlaceInStores(ring, Math.Max(carried, first), end);
            (ring, _carry) = (_carry, ring);
        }

        return (first, end);
    }

    [MethodImpl(Jit.Kernel)]
    private void Deliver(Window window, PixelBuilder builder, BlockStore[] ring, int first, int end)
    {
        if (_target is not (OutputLayout layout, PinnedRows pixels, int top, int bottom))
        {
            window.PlaceInStores(_stores, first, end);
            return;
        }

        for (int row = first / _mcusPerRow; row < end / _mcusPerRow; row++)
        {
            window.PlaceInStores(ring, Math.Max(first, row * _mcusPerRow), (row + 1) * _mcusPerRow);
            builder.Build(ring, Math.Max(top, layout.RowsBefore(row)), Math.Min(bottom, layout.RowsBefore(row + 1)), pixels);
        }
    }

    /// <summary>Where the pixels go: rows <paramref name="Top"/> to before <paramref name="Bottom"/> of the scaled image.</summary>
    public sealed record Target(OutputLayout Layout, PinnedRows Pixels, int Top, int Bottom);
}
