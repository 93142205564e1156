using JpegIntDct.Frames;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Entropy.Speculation;

/// <summary>
/// A stretch of a scan that is decoded before it is known where its MCUs start. Each lane starts at a guessed bit, and soon falls into
/// step with the true sequence of codes (Klein and Wiseman, 2003). Any thread can <see cref="Load"/> a window. Then, in the scan's order,
/// <see cref="Take"/> adopts each guessed MCU that starts at the true position, and has the serial decoder bridge the gaps between lanes.
/// Last, any thread can <see cref="Place"/> the blocks.
/// </summary>
internal sealed unsafe class Window : ScanCoder
{
    private const int Lanes = LaneMemory.Lanes;

    /// <summary>Blocks that finished lanes write to, while the others go on.</summary>
    private const int IdleBlocks = LaneKernel.MostBlocksInBatch + (2 * Frame.MaxUnitsInMcu);

    private readonly WindowBytes _bytes = new();
    private readonly Lane[] _lanes = new Lane[Lanes];
    private readonly List<Run> _runs = [];
    private PooledBuffer<byte> _memory;
    private SpeculativeScan _scan = null!;
    private int _units;
    private int _laneBlocks;
    private int _bridgeStart;
    private int _bridgeEnd;

    /// <summary>MCUs that start before this bit are this window's.</summary>
    private int _end;

    // How far Take has got: the true bit, the next restart marker, the next guess to look at, and the next free block for bridging.
    private int _position;
    private int _restart;
    private int _lane;
    private int _laneMcu;
    private int _bridged;

    // The MCUs that Place asks of CodeRow.
    private int _placeFrom;
    private int _placeTo;

    /// <summary>Where in the file the window starts and ends.</summary>
    public (long Start, long End) Extent { get; private set; }

    /// <summary>How many of the MCUs that were taken came from the lanes.</summary>
    public int Adopted { get; private set; }

    /// <summary>Whether the window has lanes, and not only its bytes.</summary>
    public bool HasGuesses { get; private set; }

    /// <summary>Whether nothing more can be taken.</summary>
    public bool IsSpent => _position >= _end;

    /// <summary>Whether the damage that was met is only that the file ends too soon.</summary>
    public bool RanOut { get; private set; }

    /// <summary>Takes memory for a scan: that many blocks for each lane, and that many for bridging.</summary>
    public void Begin(SpeculativeScan scan, int laneBlocks, int bridgeBlocks)
    {
        Begin(scan.Frame, scan.Scan);
        (_scan, _units, _laneBlocks, _position, _end) = (scan, scan.Scan.UnitsInMcu, laneBlocks, 0, 0);
        int stride = WholeMcus(laneBlocks + IdleBlocks);
        for (int i = 0; i < Lanes; i++)
        {
            int first = WholeMcus(IdleBlocks) + _units + (i * stride);
            _lanes[i] = new Lane { First = first, DirtyEnd = first, CleanEnd = first };
        }

        _bridgeStart = _lanes[^1].First + stride;
        _bridgeEnd = _bridgeStart + bridgeBlocks;
        ArgumentOutOfRangeException.ThrowIfGreaterThan(_bridgeStart, LaneMemory.MostBlocks);
        _memory.Resize(LaneMemory.HeaderBytes + (128 * _bridgeEnd));
        fixed (byte* start = _memory.Span)
        {
            var memory = (LaneMemory*)start;
            memory->Multiplier = scan.Tables.Multiplier;
            memory->BelowRestart = Scan.RestartInterval > 0 ? (0xFFFFUL << 48) - 1 : ulong.MaxValue;
            scan.Tables.States.CopyTo(new Span<ushort>(memory->States, 1 << StepTables.StateBits));
            scan.Tables.Steps.CopyTo(new Span<Step>(memory->Steps, StepTables.MostSteps));
        }
    }

    public void Release()
    {
        _memory.Release();
        _bytes.Release();
        (_scan, _position, _end) = (null!, 0, 0);
    }

    /// <summary>Unstuffs a stretch of the scan, and decodes it in lanes.</summary>
    /// <param name="coded">The window's bytes, and enough more to finish its last MCU.</param>
    /// <param name="offset">Where they stand in the file.</param>
    /// <param name="length">How many of them are the window's.</param>
    /// <param name="firstBit">The bit that the first lane starts on; null for no lanes.</param>
    public void Load(ReadOnlySpan<byte> coded, long offset, int length, int? firstBit)
    {
        fixed (byte* start = _memory.Span)
        {
            var memory = (LaneMemory*)start;
            _bytes.Load(coded, offset, new Span<byte>(memory->Data, LaneMemory.MostBytes));
            new Span<byte>(memory->Data + _bytes.Length, LaneMemory.SlackBytes).Clear();
            Extent = (offset, offset + length);

            // Where the data ends early, the MCU that runs past its end is this window's too, for the bridge to find.
            _end = 8 * _bytes.IndexOf(offset + length);
            (_lane, _laneMcu, Adopted, HasGuesses) = (firstBit is null ? Lanes : 0, 0, 0, firstBit is not null);
            if (firstBit is int bit)
            {
                RunLanes(memory, bit, Math.Min(_end, 8 * _bytes.Length));
            }
        }
    }

    /// <summary>Goes to the true position, which lies in the window or after it.</summary>
    public void Seek(in ScanCursor cursor)
    {
        _position = cursor.Offset >= Extent.End ? _end : (8 * _bytes.IndexOf(cursor.Offset)) + cursor.Bit;
        _restart = _bytes.RestartsBefore(_position);
    }

    /// <summary>
    /// Moves the cursor on, until <paramref name="endMcu"/> MCUs are done or the window is spent or full, and keeps the MCUs for
    /// <see cref="Place"/>. False if it met damage.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public bool Take(ref ScanCursor cursor, int endMcu)
    {
        _runs.Clear();
        _bridged = _bridgeStart;
        McuUnit* units = stackalloc McuUnit[Frame.MaxUnitsInMcu];
        int before = cursor.Mcus;
        bool isSound = true;
        fixed (byte* start = _memory.Span)
        {
            var memory = (LaneMemory*)start;
            while (isSound && cursor.Mcus < endMcu && !IsSpent)
            {
                int first = cursor.Mcus, guess = NextGuess(memory);
                if (guess == _position && Adopt(memory, ref cursor, endMcu))
                {
                    continue;
                }

                int room = (_bridgeEnd - _bridged) / _units;
                if (room == 0)
                {
                    break;
                }

                for (int u = 0; u < _units; u++)
                {
                    units[u] = new McuUnit { First = Block(memory, _bridged + u), Step = 64 * _units, Member = _scan.Members[u] };
                }

                isSound = Bridge(memory, ref cursor, units, 0, Math.Min(room, endMcu - first), Math.Min(guess, _end));
                AddRun(new Run(first, cursor.Mcus - first, _bridged, IsZigzag: false));
                _bridged += (cursor.Mcus - first) * _units;
            }
        }

        Save(ref cursor, before);
        return isSound;
    }

    /// <summary>As <see cref="Take"/> and <see cref="Place"/> together, for a window without guesses, in the rest of one row.</summary>
    public bool DecodeInto(McuUnit* units, ref ScanCursor cursor, int endMcu)
    {
        int before = cursor.Mcus;
        bool isSound = true;
        fixed (byte* start = _memory.Span)
        {
            while (isSound && cursor.Mcus < endMcu && !IsSpent)
            {
                isSound = Bridge((LaneMemory*)start, ref cursor, units, cursor.Mcus % Scan.McusPerRow, endMcu - cursor.Mcus, _end);
            }
        }

        Save(ref cursor, before);
        return isSound;
    }

    /// <summary>Copies some of the MCUs of the last <see cref="Take"/> to their places.</summary>
    public void PlaceInStores(BlockStore[] stores, int firstMcu, int endMcu)
    {
        for (_placeFrom = firstMcu; _placeFrom < endMcu; _placeFrom = _placeTo)
        {
            int row = _placeFrom / Scan.McusPerRow;
            _placeTo = Math.Min(endMcu, (row + 1) * Scan.McusPerRow);
            VisitRow(stores, row);
        }
    }

    /// <summary>The same within one row, whose units are given.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Place(McuUnit* units, int firstMcu, int endMcu)
    {
        int rowStart = firstMcu - (firstMcu % Scan.McusPerRow);
        fixed (byte* start = _memory.Span)
        {
            foreach (Run run in _runs)
            {
                int first = Math.Max(firstMcu, run.FirstMcu), count = Math.Min(endMcu, run.FirstMcu + run.Count) - first;
                for (int u = 0; count > 0 && u < _units; u++)
                {
                    short* from = Block((LaneMemory*)start, run.Block + ((first - run.FirstMcu) * _units) + u);
                    short* to = units[u].First + ((first - rowStart) * units[u].Step);
                    if (run.IsZigzag)
                    {
                        Unzigzag.Copy(from, 64 * _units, to, units[u].Step, count);
                        continue;
                    }

                    for (int i = 0; i < count; i++, from += 64 * _units, to += units[u].Step)
                    {
                        Unsafe.CopyBlockUnaligned(to, from, 128);
                    }
                }
            }
        }
    }

    protected override bool CodeRow(McuUnit* units, int row)
    {
        Place(units, _placeFrom, _placeTo);
        return true;
    }

    [MethodImpl(Jit.Inline)]
    private static short* Block(LaneMemory* memory, int index) => (short*)((byte*)memory + LaneMemory.HeaderBytes) + (64 * (nint)index);

    private static void Clear(LaneMemory* memory, int first, int end) => new Span<short>(Block(memory, first), 64 * (end - first)).Clear();

    private int WholeMcus(int blocks) => Frame.DivideUp(blocks, _units) * _units;

    /// <summary>Runs the lanes until each has reached the start of the next. One that runs on shortens the gap there.</summary>
    [MethodImpl(Jit.Kernel)]
    private void RunLanes(LaneMemory* memory, int firstBit, int end)
    {
        for (int i = 0; i < Lanes; i++)
        {
            ref Lane lane = ref _lanes[i];
            Clear(memory, lane.First, lane.DirtyEnd);
            (lane.Goal, lane.IsIdle) = ((int)((long)end * (i + 1) / Lanes), false);
            memory->Positions[i] = memory->Ends[lane.First - 1] = i == 0 ? firstBit : _lanes[i - 1].Goal;
            memory->Lasts[i] = (64 * lane.First) - 1;
        }

        while (true)
        {
            bool isFinished = true;
            for (int i = 0; i < Lanes; i++)
            {
                ref Lane lane = ref _lanes[i];
                if (!lane.IsIdle)
                {
                    lane.DirtyEnd = (int)(memory->Lasts[i] >> 6) + 1;
                    lane.IsIdle = lane.DirtyEnd - lane.First > _laneBlocks || memory->Positions[i] >= 8 * _bytes.Length;
                }

                if (lane.IsIdle)
                {
                    (memory->Positions[i], memory->Lasts[i]) = (0, 0);
                    continue;
                }

                isFinished &= memory->Positions[i] >= lane.Goal;
                if (lane.CleanEnd < lane.DirtyEnd + LaneKernel.MostBlocksInBatch)
                {
                    Clear(memory, lane.CleanEnd, lane.DirtyEnd + LaneKernel.MostBlocksInBatch);
                    lane.CleanEnd = lane.DirtyEnd + LaneKernel.MostBlocksInBatch;
                }
            }

            if (isFinished)
            {
                return;
            }

            LaneKernel.RunBatch(memory);
        }
    }

    /// <summary>
    /// How many MCUs a lane has finished and gone beyond. Only the block after an MCU shows that its last did not overshoot.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private int McusIn(in Lane lane) => (lane.DirtyEnd - lane.First - 1) / _units;

    /// <summary>The first bit of the next guessed MCU that does not start before the true position.</summary>
    [MethodImpl(Jit.Inline)]
    private int NextGuess(LaneMemory* memory)
    {
        for (; _lane < Lanes; _lane++, _laneMcu = 0)
        {
            for (int count = McusIn(_lanes[_lane]); _laneMcu < count; _laneMcu++)
            {
                // The block before a marked DC was finished in step, so its end is on record.
                int block = _lanes[_lane].First + (_laneMcu * _units);
                if (memory->Ends[block - 1] >= _position && *Block(memory, block) >= Step.LeastDc)
                {
                    return memory->Ends[block - 1];
                }
            }
        }

        return int.MaxValue;
    }

    /// <summary>
    /// Takes guessed MCUs from the true position on, for as long as they are what the serial decoder would give, and turns their
    /// DC differences into values. False if the first is not.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private bool Adopt(LaneMemory* memory, ref ScanCursor cursor, int endMcu)
    {
        int first = _lanes[_lane].First + (_laneMcu * _units);
        int count = Math.Min(McusIn(_lanes[_lane]) - _laneMcu, endMcu - cursor.Mcus), spoiled = 1;
        int* starts = memory->Ends + first - 1;
        int done = 0;
        while (done < count && _position < _end)
        {
            int restart = _restart, untilRestart = _scan.UntilRestart(cursor.Mcus + done);
            bool restarts = untilRestart == 0;
            if (restarts != LaneKernel.BitsAt(memory, _position) > memory->BelowRestart
                || (restarts && !_bytes.IsRestartAt(restart++, _position, _scan.RestartNumber(cursor.Mcus + done))))
            {
                break;
            }

            // The MCUs of this interval that end before its marker, and that do not start with something that looks like one.
            int end = done + Math.Min(count - done, restarts ? Scan.RestartInterval : untilRestart), limit = _bytes.PositionOf(restart);
            for (; end > done && starts[end * _units] > limit; end--)
            {
            }

            for (int mcu = done + 1; mcu < end && Scan.RestartInterval > 0; mcu++)
            {
                end = LaneKernel.BitsAt(memory, starts[mcu * _units]) > memory->BelowRestart ? mcu : end;
            }

            if (end == done)
            {
                break;
            }

            InlineArray4<int> predictions = restarts ? default : cursor.Predictions;
            if (!TryPredict(Block(memory, first + (done * _units)), end - done, predictions))
            {
                spoiled = end;
                break;
            }

            (_position, _restart, cursor.Predictions, done) = (starts[end * _units], restart, predictions, end);
        }

        count = done;
        AddRun(new Run(cursor.Mcus, count, first, IsZigzag: true));
        _laneMcu += Math.Max(count, spoiled);
        cursor.Mcus += count;
        Adopted += count;
        return count > 0;
    }

    /// <summary>
    /// Turns marked DC differences into values. False if a block, or the one after the last, lacks its mark: all are then spoiled.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private bool TryPredict(short* values, int mcus, Span<int> predictions)
    {
        nint step = 64 * _units;
        int marks = values[mcus * step] - Step.LeastDc;
        for (int member = 0; member < Scan.Count; member++)
        {
            nint length = 64 * _scan.UnitsOfMember[member];
            int sum = predictions[member];
            for (short* mcu = values, end = values + (mcus * step); mcu < end; mcu += step)
            {
                short* block = mcu;
                do
                {
                    int value = *block - Step.LeastDc;
                    marks |= value;
                    *block = (short)(sum += value - (Step.DcMark - Step.LeastDc));
                }
                while ((block += 64) < mcu + length);
            }

            predictions[member] = sum;
            values += length;
        }

        return marks >= 0;
    }

    /// <summary>
    /// Decodes at least one MCU serially, and more while they start before <paramref name="stop"/>. Damage leaves all as it was.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private bool Bridge(LaneMemory* memory, ref ScanCursor cursor, McuUnit* units, int firstMcu, int most, int stop)
    {
        (int position, int restart, int untilRestart) = (_position, _restart, _scan.UntilRestart(cursor.Mcus));
        InlineArray4<int> predictions = cursor.Predictions;
        if (untilRestart == 0)
        {
            if (!_bytes.IsRestartAt(restart, position, _scan.RestartNumber(cursor.Mcus)))
            {
                RanOut = false;
                return false;
            }

            (position, predictions, untilRestart) = (_bytes.PositionOf(restart++) + 16, default, Scan.RestartInterval);
        }

        int limit = _bytes.PositionOf(restart), endMcu = firstMcu + Math.Min(most, untilRestart);
        bool hasGoodCodes =
            _scan.Serial.TryDecodeRun(memory->Data, ref position, Math.Min(stop - 1, limit), predictions, units, firstMcu, ref endMcu);
        if (!hasGoodCodes || position > limit)
        {
            RanOut = hasGoodCodes && _bytes.OffsetOf(limit >> 3) + 2 >= _scan.EndOffset;
            return false;
        }

        (_position, _restart, cursor.Predictions) = (position, restart, predictions);
        cursor.Mcus += endMcu - firstMcu;
        return true;
    }

    [MethodImpl(Jit.Inline)]
    private void AddRun(Run run)
    {
        if (_runs is [.., Run last] && last.IsZigzag == run.IsZigzag && last.Block + (last.Count * _units) == run.Block)
        {
            _runs[^1] = last with { Count = last.Count + run.Count };
        }
        else if (run.Count > 0)
        {
            _runs.Add(run);
        }
    }

    private void Save(ref ScanCursor cursor, int mcusBefore)
    {
        if (cursor.Mcus > mcusBefore)
        {
            (cursor.Offset, cursor.Bit) = (_bytes.OffsetOf(_position >> 3), _position & 7);
        }
    }

    /// <summary>MCUs that follow each other both in the scan and in this window's blocks.</summary>
    private readonly record struct Run(int FirstMcu, int Count, int Block, bool IsZigzag);

    /// <summary>
    /// One lane's blocks: written from <see cref="First"/> to <see cref="DirtyEnd"/>, and zero from there to <see cref="CleanEnd"/>.
    /// </summary>
    private struct Lane
    {
        public int First;
        public int DirtyEnd;
        public int CleanEnd;

        /// <summary>The bit at which the next lane started.</summary>
        public int Goal;

        /// <summary>Whether it has run out of blocks or of data.</summary>
        public bool IsIdle;
    }
}
