using System.Numerics;
using JpegIntDct.Frames;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Entropy.Writing;

/// <summary>What the two kinds of progressive AC scan share: runs of blocks that end with nothing more to say (T.81 G.1.2.2).</summary>
internal abstract unsafe class BandEncoder : FittedEncoder
{
    private const int Batch = 32;
    private const int LongestRun = 0x7FFF;

    /// <summary>libjpeg ends a run when it holds more correction bits than this.</summary>
    private const int MostHeldBits = 937;

    /// <summary>63 symbols, each with a token of correction bits, and 4 more such tokens and an end of band.</summary>
    private const int MostTokensPerBlock = 132;

    private readonly PinnedArray<BlockSummary> _summaries = new(Batch);
    private int _runLength;
    private int _runToken;
    private int _heldBits;

    protected uint AcCodes { get; private set; }

    protected ulong Band { get; private set; }

    public override void Begin(Frame frame, Scan scan)
    {
        base.Begin(frame, scan);
        (AcCodes, Band) = (AcTable(scan.Members[0].AcSlot), BitMasks.Band(scan.Start, scan.End));
    }

    [MethodImpl(Jit.Kernel)]
    protected sealed override void Encode(McuUnit* units, int mcu, int end)
    {
        for (; mcu < end; mcu += Batch)
        {
            short* blocks = units->First + (64 * (nint)mcu);
            int count = Math.Min(Batch, end - mcu);
            BlockSummary.OfMagnitudes(blocks, 64, count, Scan.LowBit, _summaries.Pointer);
            if (TrySetAside(count * MostTokensPerBlock, _runLength > 0 ? _runToken : TokenCount))
            {
                _runToken = 0;
            }

            fixed (uint* tokens = Reserve(count * MostTokensPerBlock))
            {
                TokenCount = (int)(AddBlocks(tokens, tokens + TokenCount, blocks, _summaries.Pointer, count) - tokens);
            }
        }
    }

    /// <summary>Adds the blocks' tokens at <paramref name="next"/>, and returns their end.</summary>
    protected abstract uint* AddBlocks(uint* tokens, uint* next, short* blocks, BlockSummary* summaries, int count);

    protected sealed override void ResetPredictions() => EndRun();

    [MethodImpl(Jit.Inline)]
    protected void EndRun() => (_runLength, _heldBits) = (0, 0);

    /// <summary>Counts a block into the run. The run's token stands before its correction bits, and is rewritten as it grows.</summary>
    [MethodImpl(Jit.Inline)]
    protected uint* ExtendRun(uint* tokens, uint* next, int correctionBits)
    {
        if (_runLength == 0)
        {
            _runToken = (int)(next++ - tokens);
        }

        int size = BitOperations.Log2((uint)++_runLength);
        tokens[_runToken] = Token(AcCodes, size << 4, (uint)(_runLength - (1 << size)), size);
        _heldBits += correctionBits;
        if (_runLength == LongestRun || _heldBits > MostHeldBits)
        {
            EndRun();
        }

        return next;
    }
}
