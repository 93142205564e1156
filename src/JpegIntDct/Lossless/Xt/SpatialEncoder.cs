using System.Numerics;
using JpegIntDct.Entropy;
using JpegIntDct.Entropy.Writing;
using JpegIntDct.Frames;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Lossless.Xt;

/// <summary>Encodes a scan of one component for <see cref="SpatialDecoder"/>, with a fitted table in slot 0.</summary>
internal sealed unsafe class SpatialEncoder : FittedEncoder
{
    private const int Batch = 32;

    private readonly PinnedArray<BlockSummary> _summaries = new(Batch);

    [MethodImpl(Jit.Kernel)]
    protected override void Encode(McuUnit* units, int mcu, int end)
    {
        for (; mcu < end; mcu += Batch)
        {
            short* blocks = units->First + (64 * (nint)mcu);
            int count = Math.Min(Batch, end - mcu);
            BlockSummary.OfValues(blocks, 64, count, _summaries.Pointer);

            // Each token stands for at least one sample.
            fixed (uint* tokens = Reserve(64 * count))
            {
                uint* next = tokens + TokenCount;
                for (int i = 0; i < count; i++)
                {
                    next = AddBlock(next, blocks + (64 * i), _summaries.Pointer[i].NonZero);
                }

                TokenCount = (int)(next - tokens);
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    private static uint* AddBlock(uint* next, short* block, ulong left)
    {
        uint table = AcTable(0);
        int position = 0;
        for (; left != 0; left &= left - 1)
        {
            int k = BitOperations.TrailingZeroCount(left), run = k - position, value = block[ZigZag.Pointer[k]];
            for (position = k + 1; run > 15; run -= 16)
            {
                *next++ = Token(table, 0xF0);
            }

            int size = SizeOf(value);
            *next++ = size < 16 ? Token(table, (run << 4) | size, BitsOf(value, size), size) : Token(table, 0x10, (uint)run, 4);
        }

        if (position < 64)
        {
            *next++ = Token(table, 0);
        }

        return next;
    }
}
