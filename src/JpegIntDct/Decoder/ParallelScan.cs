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
/// A window starts and ends in the middle of a row. So in its turn a thread takes the <i>carry</i>, the blocks that the row has so far,
/// and leaves its own last blocks there. Blocks are slow to move between cores, so for the row above, <see cref="Seams"/> moves samples.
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
    private Seams? _seams;

    /// <summary>The blocks of the last whole MCU row, which the serial decoder's upsampling needs.</summary>
    private BlockStore[]? _lastRow;
    private long _claimed;
    private volatile bool _isDone;

    /// <summary>Whether the last turn stopped short of its window's end, since there were more blocks than room.</summary>
    private volatile bool _isBehind;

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
            BeginPixels(_target);
        }

        while (_scan.Cursor.Mcus < _endMcu && !_scan.HasStopped && TryReadAhead())
        {
            (_claimed, _isDone, _isBehind) = (_scan.Cursor.Offset, false, false);
            BandScheduler.Run(int.MaxValue, orderedSteps: 2, _threads, Work);
            if (Interlocked.Exchange(ref _lastRow, null) is { } lastRow)
            {
                Copy(lastRow, _stores, (_scan.Cursor.Mcus / _mcusPerRow) - 1, _mcusPerRow);
                Release(lastRow);
            }
        }

        if (_target is not null)
        {
            CopyCarry(_carry, _stores, _scan.Cursor.Mcus);
            Release(_carry);
            _seams!.Release();
        }
    }

    private static void Release(BlockStore[] stores) => Array.ForEach(stores, store => store.Release());

    private void BeginPixels(Target target)
    {
        (_carry, _seams) = (RentRow(), new Seams(target));
        CopyCarry(_stores, _carry, _scan.Cursor.Mcus);
        int row = _scan.Cursor.Mcus / _mcusPerRow;
        if (_seams.Has(row))
        {
            PixelBuilder builder = Spare<PixelBuilder>.Take();
            builder.Begin(target.Layout);
            _seams.Add(row, builder.CopyEdge(_stores, row - 1, isLast: true), isAbove: true, builder);
            builder.Release();
            Spare<PixelBuilder>.Keep(builder);
        }
    }

    /// <summary>Room for one MCU row, if pixels are made.</summary>
    private BlockStore[] RentRow()
    {
        BlockStore[] stores = [new(), new(), new(), new()];
        foreach (FrameComponent component in _target is null ? [] : _scan.Frame.Components)
        {
            stores[component.Index].Rent(component.RowLength, component.V);
        }

        return stores;
    }

    /// <summary>Copies the part of a row that is done after that many MCUs.</summary>
    private void CopyCarry(BlockStore[] from, BlockStore[] to, int mcus) => Copy(from, to, mcus / _mcusPerRow, mcus % _mcusPerRow);

    /// <summary>Copies the first MCUs of a row.</summary>
    private void Copy(BlockStore[] from, BlockStore[] to, int mcuRow, int mcus)
    {
        foreach (FrameComponent component in _scan.Frame.Components)
        {
            int length = 64 * mcus * _scan.Scan.UnitsOf(component).Across;
            for (int y = mcuRow * component.V; length > 0 && y < (mcuRow + 1) * component.V; y++)
            {
                from[component.Index].Row(y)[..length].CopyTo(to[component.Index].Row(y));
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
        BlockStore[] row = RentRow(), carried = RentRow();
        int rowsDone = -1;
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

                (int first, int last) = Take(window, ref carried);
                scheduler.EndTurn(Taking, band);
                if (_target is null)
                {
                    window.PlaceInStores(_stores, first, last);
                }
                else if (last / _mcusPerRow > first / _mcusPerRow)
                {
                    CopyCarry(carried, row, first);
                    rowsDone = last / _mcusPerRow;
                    Deliver(window, builder, row, first, rowsDone);
                }
            }

            if (_isDone && rowsDone == _scan.Cursor.Mcus / _mcusPerRow)
            {
                (_lastRow, row) = (row, []);
            }
        }
        finally
        {
            window.Release();
            builder.Release();
            Release(row);
            Release(carried);
            Spare<Window>.Keep(window);
            Spare<PixelBuilder>.Keep(builder);
        }
    }

    /// <summary>The next stretch of the file. Stretches shrink towards the end, so that the threads finish together.</summary>
    private (long Start, long End, int? FirstBit) Claim(int band)
    {
        if (_isBehind)
        {
            // Turns catch up serially, and never would if the claims ran on ahead of them.
            return (_claimed, _claimed, null);
        }

        bool guesses = _scan.ShouldGuess(inParallel: true);
        long start = _claimed, left = _scan.EndOffset - start;
        int most = _scan.WindowBytesFor(guesses ? LaneMemory.Lanes * LaneBlocks : BridgeBlocks / 2);

        // A short first window keeps two threads from wanting their turns at the same moment.
        _claimed += Math.Min(Math.Clamp(left / _threads, most / 3, most) / (band == 0 ? 2 : 1), left);
        return (start, _claimed, guesses && left > 0 ? band == 0 ? _scan.Cursor.Bit : 0 : null);
    }

    /// <summary>Takes the window's MCUs, and if they complete a row, exchanges <paramref name="carried"/> for the carry.</summary>
    private (int First, int End) Take(Window window, ref BlockStore[] carried)
    {
        ScanCursor cursor = _scan.Cursor;
        if (_isDone)
        {
            return (0, 0);
        }

        long claimedEnd = window.Extent.End;
        if (cursor.Offset < window.Extent.Start)
        {
            // The window before had more blocks than room, so this turn goes on with its bytes.
            _scan.Load(window, cursor.Offset, Math.Min(claimedEnd, cursor.Offset + _scan.WindowBytesFor(BridgeBlocks)), null);
        }

        _scan.TakeFrom(window, _endMcu);
        (int first, int end) = (cursor.Mcus, _scan.Cursor.Mcus);
        _isBehind = _scan.Cursor.Offset < claimedEnd;
        _isDone = end == _endMcu || _scan.HasStopped || _scan.Cursor.Offset >= _scan.EndOffset;
        if (_target is not null && end > first)
        {
            int lastRowStart = end - (end % _mcusPerRow);
            if (lastRowStart > first)
            {
                (carried, _carry) = (_carry, carried);
            }

            window.PlaceInStores(_carry, Math.Max(lastRowStart, first), end);
        }

        return (first, end);
    }

    /// <summary>Makes the pixels of the rows that a window completes, from its first MCU to before <paramref name="endRow"/>.</summary>
    [MethodImpl(Jit.Kernel)]
    private void Deliver(Window window, PixelBuilder builder, BlockStore[] blocks, int first, int endRow)
    {
        (OutputLayout layout, PinnedRows pixels, int top, int bottom) = _target!;
        (Seams seams, int firstRow) = (_seams!, first / _mcusPerRow);
        SampleRows? upperEdge = null;
        top = Math.Max(top, seams.RowAfter(firstRow));
        for (int row = firstRow; row < endRow; row++)
        {
            window.PlaceInStores(blocks, Math.Max(first, row * _mcusPerRow), (row + 1) * _mcusPerRow);
            builder.Build(blocks, Math.Max(top, layout.RowsBefore(row)), Math.Min(bottom, layout.RowsBefore(row + 1)), pixels);
            upperEdge ??= row == firstRow && seams.Has(row) ? builder.CopyEdge(blocks, row, isLast: false) : null;
            if (seams.Has(row + 1))
            {
                // A region may start with the pixels that wait for the next row, and these blocks are gone by then.
                builder.Load(blocks, row);
            }
        }

        seams.Add(endRow, seams.Has(endRow) ? builder.CopyEdge(blocks, endRow - 1, isLast: true) : null, isAbove: true, builder);
        seams.Add(firstRow, upperEdge, isAbove: false, builder);
    }

    /// <summary>Where the pixels go: rows <paramref name="Top"/> to before <paramref name="Bottom"/> of the scaled image.</summary>
    public sealed record Target(OutputLayout Layout, PinnedRows Pixels, int Top, int Bottom);
}
