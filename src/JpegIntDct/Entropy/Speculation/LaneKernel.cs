using System.Buffers.Binary;
using JpegIntDct.Vectors;

namespace JpegIntDct.Entropy.Speculation;

/// <summary>
/// Decodes four places of a scan at once. A table lookup has to wait for the one before it, and the end of a block cannot be predicted;
/// four lanes with no branches keep the processor busy through both.
/// </summary>
/// <remarks>
/// Whatever the data, a step takes at most 28 bits and moves at most two blocks,
/// so the caller can check before each batch that every lane stays inside the memory.
/// </remarks>
internal static unsafe class LaneKernel
{
    public const int StepsInBatch = 96;

    public const int MostBlocksInBatch = 2 * (StepsInBatch + 1);

    [MethodImpl(Jit.Kernel)]
    public static void RunBatch(LaneMemory* memory)
    {
        nint bit0 = (nint)memory->Positions[0], bit1 = (nint)memory->Positions[1];
        nint bit2 = (nint)memory->Positions[2], bit3 = (nint)memory->Positions[3];
        nint last0 = (nint)memory->Lasts[0], last1 = (nint)memory->Lasts[1], last2 = (nint)memory->Lasts[2], last3 = (nint)memory->Lasts[3];
        memory->StepsLeft = StepsInBatch;
        do
        {
            // Leaving this loop for anything rare keeps it free of taken branches.
            do
            {
                ulong bits0 = BitsAt(memory, bit0);
                Step* step0 = Find(memory, bits0, last0);
                if (step0->MinusLength == 0)
                {
                    break;
                }

                Apply(memory, step0, bits0, ref bit0, ref last0);
                ulong bits1 = BitsAt(memory, bit1);
                Step* step1 = Find(memory, bits1, last1);
                if (step1->MinusLength == 0)
                {
                    break;
                }

                Apply(memory, step1, bits1, ref bit1, ref last1);
                ulong bits2 = BitsAt(memory, bit2);
                Step* step2 = Find(memory, bits2, last2);
                if (step2->MinusLength == 0)
                {
                    break;
                }

                Apply(memory, step2, bits2, ref bit2, ref last2);
                ulong bits3 = BitsAt(memory, bit3);
                Step* step3 = Find(memory, bits3, last3);
                if (step3->MinusLength == 0)
                {
                    break;
                }

                Apply(memory, step3, bits3, ref bit3, ref last3);
            }
            while (--memory->StepsLeft > 0);

            AnyStep(memory, ref bit0, ref last0);
            AnyStep(memory, ref bit1, ref last1);
            AnyStep(memory, ref bit2, ref last2);
            AnyStep(memory, ref bit3, ref last3);
        }
        while ((memory->StepsLeft -= 2) > 0);

        memory->Positions[0] = bit0;
        memory->Positions[1] = bit1;
        memory->Positions[2] = bit2;
        memory->Positions[3] = bit3;
        memory->Lasts[0] = last0;
        memory->Lasts[1] = last1;
        memory->Lasts[2] = last2;
        memory->Lasts[3] = last3;
    }

    /// <summary>At least 57 bits of the data from a position on, at the top.</summary>
    [MethodImpl(Jit.Inline)]
    public static ulong BitsAt(LaneMemory* memory, nint position)
    {
        ulong word = Unsafe.ReadUnaligned<ulong>(memory->Data + (position >> 3));
        word = BitConverter.IsLittleEndian ? BinaryPrimitives.ReverseEndianness(word) : word;
        return word << (int)(position & 7);
    }

    [MethodImpl(Jit.Inline)]
    private static nint StateAfter(LaneMemory* memory, nint last) =>
        (nint)(((ulong)last * memory->Multiplier) >> (64 - StepTables.StateBits));

    [MethodImpl(Jit.Inline)]
    private static Step* Find(LaneMemory* memory, ulong bits, nint last)
    {
        nint table = memory->States[StateAfter(memory, last)];
        return (Step*)(memory->Steps + (table + (nint)(bits >> (int)table)));
    }

    [MethodImpl(Jit.Inline)]
    private static void Apply(LaneMemory* memory, Step* step, ulong bits, ref nint position, ref nint last)
    {
        nint minusLength = step->MinusLength;
        position -= minusLength;

        // Link is Bias with other bits above it, which the store drops. Reading it saves an instruction.
        int second = (int)(bits >> (int)minusLength) + step->Link;
        *(short*)((byte*)memory + (2 * (last + step->FirstMove)) + LaneMemory.HeaderBytes) = step->First;
        last += step->WholeMove;
        *(short*)((byte*)memory + (2 * last) + LaneMemory.HeaderBytes) = (short)second;
        last |= step->EndMask;
        memory->Ends[last >> 6] = (int)position;
    }

    /// <summary>Takes a step that may be a long code or a restart marker.</summary>
    [MethodImpl(Jit.Inline)]
    private static void AnyStep(LaneMemory* memory, ref nint position, ref nint last)
    {
        ulong bits = BitsAt(memory, position);
        Step* step = Find(memory, bits, last);
        if (step->MinusLength == 0)
        {
            if (bits > memory->BelowRestart && StateAfter(memory, last + 1) == 0)
            {
                position = (position + 7 + 16) & ~7;
                return;
            }

            step = (Step*)(memory->Steps + (step->Link + (nint)(bits >> step->LinkShift)));
        }

        Apply(memory, step, bits, ref position, ref last);
    }
}
