using System.Runtime.Intrinsics;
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

    protected override void LoadTables(CodingTables tables)
    {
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

    [MethodImpl(Jit.Kernel)]
    protected override int DecodeCodes(McuUnit* units, int mcu, int end)
    {
        var at = new Place
        {
            Units = units,
            UnitsEnd = units + Scan.UnitsInMcu,
            Unit = units,
            Mcu = mcu,
            End = end,
            Start = Bytes.Start,
            LastStart = Bytes.LastStart,
        };
        at.Members = _members.Pointer;
        at.Position = Bytes.Position;
        while (!DecodeCommon(&at))
        {
            DecodeRare(&at);
        }

        Bytes.Position = at.Position;
        return (int)at.Mcu;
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
        Vector512<short>.Zero.Store(block);
        Vector512<short>.Zero.Store(block + 32);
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
