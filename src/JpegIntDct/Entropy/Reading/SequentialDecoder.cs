using JpegIntDct.Entropy.Speculation;
using JpegIntDct.Frames;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Entropy.Reading;

/// <summary>Decodes a sequential Huffman scan (T.81 F.2.2). It writes whole blocks, so their store need not be cleared.</summary>
internal sealed unsafe class SequentialDecoder : HuffmanScanDecoder
{
    /// <summary>From about this many blocks, building the table of pairs pays.</summary>
    private const int BlocksWorthPairing = 1000;

    private readonly PinnedArray<Member> _members = new(Frame.MaxComponents);
    private SpeculativeScan? _idleSpeculation;

    /// <summary>What decodes the scan in this decoder's place, until it meets damage or the end.</summary>
    public SpeculativeScan? Speculation { get; private set; }

    /// <summary>Has a scan that has just begun decoded speculatively, if it is large enough to gain.</summary>
    public void Speculate()
    {
        long blocks = (long)Scan.Rows * Scan.McusPerRow * Scan.UnitsInMcu;
        bool isLarge = blocks >= SpeculativeScan.LeastBlocks && Tiering.AllowsSpeculation(blocks);
        Speculation = isLarge && Scan.UnitsInMcu <= Frame.MaxUnitsInMcu && (_idleSpeculation ??= new(this)).TryBegin(Frame, Input, Dc, Ac)
            ? _idleSpeculation
            : null;
    }

    public void Release()
    {
        Speculation?.Release();
        Speculation = null;
    }

    public override bool TryFinish()
    {
        if (Speculation is { } speculation)
        {
            TakeOver(speculation);
        }

        return base.TryFinish();
    }

    /// <summary>Decodes MCUs from other data than the scan's own buffer. False if they hold a bad code.</summary>
    /// <param name="data">Unstuffed data, with room after <paramref name="lastStart"/> for the longest MCU.</param>
    /// <param name="position">The bit to start at, and then the bit reached.</param>
    /// <param name="lastStart">No MCU but the first starts after this bit.</param>
    /// <param name="predictions">Each member's last DC coefficient, before and after.</param>
    /// <param name="units">Where the blocks go.</param>
    /// <param name="mcu">The first MCU.</param>
    /// <param name="end">The MCU to stop before, and then the first that was not decoded.</param>
    [MethodImpl(Jit.Kernel)]
    public bool TryDecodeRun(byte* data, ref int position, int lastStart, Span<int> predictions, McuUnit* units, int mcu, ref int end)
    {
        SetPredictions(predictions);
        (end, nint reached) = DecodeRun(data, position, lastStart, units, mcu, end);
        position = (int)reached;
        bool isSound = true;
        for (int i = 0; i < Scan.Count; i++)
        {
            predictions[i] = _members.Span[i].Prediction;
            isSound &= !Dc[i].MetBadCode && !Ac[i].MetBadCode;
        }

        return isSound;
    }

    [MethodImpl(Jit.Kernel)]
    protected override bool CodeRow(McuUnit* units, int row)
    {
        if (Speculation is { } speculation)
        {
            bool hasInput = speculation.TryDecodeRow(units, row);
            if (!speculation.HasStopped)
            {
                return hasInput;
            }

            if (speculation.MetDamage && Input.IsAttached)
            {
                StartOver(units, row);
            }
            else
            {
                TakeOver(speculation);
            }
        }

        return base.CodeRow(units, row);
    }

    protected override void LoadTables(CodingTables tables)
    {
        Release();
        base.LoadTables(tables);
        bool worthPairing = (long)Scan.Rows * Scan.McusPerRow * Scan.UnitsInMcu >= BlocksWorthPairing;
        for (int i = 0; i < Scan.Count; i++)
        {
            int twin = Array.IndexOf(Ac, Ac[i]);
            _members.Span[i] = new Member { Dc = Dc[i].Short, Ac = twin < i ? _members.Span[twin].Ac : Ac[i].Pairs(worthPairing).Entries };
        }
    }

    protected override void ResetPredictions()
    {
        foreach (ref Member member in _members.Span)
        {
            member.Prediction = 0;
        }
    }

    protected override void Skip(McuUnit* units, int mcu, int end)
    {
        for (; mcu < end; mcu++)
        {
            for (int i = 0; i < Scan.UnitsInMcu; i++)
            {
                Clear(units[i].First + (mcu * units[i].Step));
            }
        }
    }

    protected override int DecodeCodes(McuUnit* units, int mcu, int end)
    {
        (int reached, Bytes.Position) = DecodeRun(Bytes.Start, Bytes.Position, Bytes.LastStart, units, mcu, end);
        return reached;
    }

    /// <summary>
    /// Decodes up to the end of the run, or returns false at a symbol that the tables of short codes cannot give.
    /// It calls nothing, so that all its state stays in registers.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private static bool DecodeCommon(Place* at)
    {
        var reader = new BitReader(at->Start, at->Position);
        byte* natural = ZigZag.Pointer;
        McuUnit* unit = at->Unit;
        nuint k = at->Done;
        while (true)
        {
            // Here and at each lookup, at least 12 bits are ready; the refill that follows overlaps the lookup's wait.
            Member* member = at->Members + unit->Member;
            short* block = unit->First + (at->Mcu * unit->Step);
            CoefficientPair* pairs = member->Ac;
            if (k == 0)
            {
                HuffmanSymbol dc = member->Dc[reader.Bits >> (64 - HuffmanLookup.Bits)];
                Clear(block);
                if (dc.IsMissing)
                {
                    return at->Stop(unit, 0, reader.Position(at->Start));
                }

                reader.Refill();
                block[0] = (short)(member->Prediction += reader.ReadValue(dc));
            }
            else if (--k >= 63)
            {
                goto NextBlock;
            }

            CoefficientPair* pair;
            do
            {
                pair = pairs + (reader.Bits >> (64 - PairLookup.Bits));
                reader.Refill();
                k = Apply(pair, ref reader, block, natural, k);
                if (k >= 63)
                {
                    break;
                }

                pair = pairs + (reader.Bits >> (64 - PairLookup.Bits));
                k = Apply(pair, ref reader, block, natural, k);
            }
            while (k < 63);

            // If the first step reached the end, the second symbol belongs to the next block. Both wrote only the last position.
            k -= pair->SecondStep;
            if (k >= 63)
            {
                block[63] = 0;
                return at->Stop(unit, k - pair->FirstStep + 1, reader.Position(at->Start) - pair->Length);
            }

        NextBlock:
            k = 0;
            if (++unit == at->UnitsEnd)
            {
                unit = at->Units;
                if (++at->Mcu == at->End || reader.Position(at->Start) > at->LastStart)
                {
                    at->Position = reader.Position(at->Start);
                    return true;
                }
            }
        }
    }

    /// <summary>From position <paramref name="k"/> ≤ 62, the steps reach at most 142, which <see cref="ZigZag.Natural"/> covers.</summary>
    [MethodImpl(Jit.Inline)]
    private static nuint Apply(CoefficientPair* pair, ref BitReader reader, short* block, byte* natural, nuint k)
    {
        ulong bits = reader.Bits;
        reader.Skip(pair->Length);
        k += pair->FirstStep;
        block[natural[k]] = pair->First;
        k += pair->SecondStep;
        block[natural[k]] = (short)((int)(bits >> pair->Unused) + pair->Bias);
        return k;
    }

    [MethodImpl(Jit.Inline)]
    private static void Clear(short* block)
    {
        // The compiler uses the widest stores that the processor has.
        Unsafe.InitBlockUnaligned(block, 0, 64 * sizeof(short));
    }

    [MethodImpl(Jit.Kernel)]
    private (int Mcu, nint Position) DecodeRun(byte* data, nint position, nint lastStart, McuUnit* units, int mcu, int end)
    {
        var at = new Place
        {
            Units = units,
            UnitsEnd = units + Scan.UnitsInMcu,
            Unit = units,
            Members = _members.Pointer,
            Mcu = mcu,
            End = end,
            Start = data,
            LastStart = lastStart,
            Position = position,
        };
        while (!DecodeCommon(&at))
        {
            DecodeRare(&at);
        }

        return ((int)at.Mcu, at.Position);
    }

    [MethodImpl(Jit.Inline)]
    private void SetPredictions(ReadOnlySpan<int> predictions)
    {
        for (int i = 0; i < Scan.Count; i++)
        {
            _members.Span[i].Prediction = predictions[i];
            Dc[i].MetBadCode = Ac[i].MetBadCode = false;
        }
    }

    /// <summary>Goes on from where speculation stopped.</summary>
    private void TakeOver(SpeculativeScan speculation)
    {
        ScanCursor cursor = speculation.Cursor;
        int untilRestart = speculation.UntilRestart(cursor.Mcus);
        Input.Advance((int)(cursor.Offset - Input.Offset));

        // Before a marker, the rest of a byte is padding.
        if (cursor.Bit > 0 && (untilRestart == 0 || cursor.Mcus == Scan.Rows * Scan.McusPerRow))
        {
            Input.Advance(Input.Available[0] == 0xFF ? 2 : 1);
            cursor.Bit = 0;
        }

        SetPredictions(cursor.Predictions);
        Resume(cursor.Mcus, cursor.Bit, untilRestart, speculation.RestartNumber(cursor.Mcus));
        Release();
    }

    /// <summary>
    /// Decodes the rows before this one again, into this row's memory. The offset in a warning depends on how the input was buffered,
    /// so only this gives exactly the warnings of a serial decode.
    /// </summary>
    private void StartOver(McuUnit* units, int row)
    {
        SetPredictions([0, 0, 0, 0]);
        Release();
        for (int earlier = 0; earlier < row; earlier++)
        {
            base.CodeRow(units, earlier);
        }
    }

    /// <summary>Decodes any one symbol, as F.2.2.1 and F.2.2.2 define it.</summary>
    [MethodImpl(Jit.Kernel)]
    private void DecodeRare(Place* at)
    {
        var reader = new BitReader(at->Start, at->Position);
        McuUnit* unit = at->Unit;
        short* block = unit->First + (at->Mcu * unit->Step);
        if (at->Done == 0)
        {
            block[0] = (short)(at->Members[unit->Member].Prediction += reader.ReadValue(Dc[unit->Member].Find(reader.Bits)));
            at->Done = 1;
        }
        else
        {
            HuffmanSymbol symbol = Ac[unit->Member].Find(reader.Bits);
            at->Done += symbol.Size > 0 || symbol.Run == 15 ? (nuint)symbol.Run + 1 : CoefficientPair.PastEnd;
            block[ZigZag.Pointer[at->Done - 1]] = (short)reader.ReadValue(symbol);
        }

        at->Position = reader.Position(at->Start);
    }

    private struct Member
    {
        public HuffmanSymbol* Dc;
        public CoefficientPair* Ac;
        public int Prediction;
    }

    /// <summary>Where in a run of MCUs the decoder stands.</summary>
    private struct Place
    {
        public McuUnit* Units;
        public McuUnit* UnitsEnd;
        public McuUnit* Unit;
        public Member* Members;
        public nint Mcu;
        public nint End;
        public byte* Start;
        public nint LastStart;
        public nint Position;

        /// <summary>How many of the block's positions are done.</summary>
        public nuint Done;

        [MethodImpl(Jit.Inline)]
        public bool Stop(McuUnit* unit, nuint done, nint position)
        {
            Unit = unit;
            Done = done;
            Position = position;
            return false;
        }
    }
}
