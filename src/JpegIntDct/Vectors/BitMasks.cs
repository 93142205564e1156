using System.Numerics;
using System.Runtime.Intrinsics.X86;

namespace JpegIntDct.Vectors;

/// <summary>Operations on the 64-bit masks that stand for a block's coefficients.</summary>
internal static class BitMasks
{
    /// <summary>Whether the processor has a quick bit deposit. AMD's before Zen 3 have one that takes hundreds of cycles.</summary>
    public static readonly bool HasFastDeposit = Bmi2.X64.IsSupported && !IsOlderAmd();

    /// <summary>The set bit that has <paramref name="skip"/> set bits below it, or 0 if there is none.</summary>
    [MethodImpl(Jit.Inline)]
    public static ulong Select(ulong mask, int skip, bool fastDeposit)
    {
        if (Bmi2.X64.IsSupported && fastDeposit)
        {
            return Bmi2.X64.ParallelBitDeposit(1UL << skip, mask);
        }

        // Short runs are the common ones, and take no branch.
        mask &= mask - (skip > 0 ? 1UL : 0);
        mask &= mask - (skip > 1 ? 1UL : 0);
        mask &= mask - (skip > 2 ? 1UL : 0);
        for (; skip > 3; skip--)
        {
            mask &= mask - 1;
        }

        return mask & (0 - mask);
    }

    /// <summary>
    /// The bits of <paramref name="value"/> under <paramref name="mask"/>, lowest first, packed from the top of the result.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static ulong Gather(ulong value, ulong mask, bool fastDeposit)
    {
        if (Bmi2.X64.IsSupported && fastDeposit)
        {
            return Reverse(Bmi2.X64.ParallelBitExtract(value, mask));
        }

        ulong gathered = 0;
        for (int place = 63; mask != 0; mask &= mask - 1, place--)
        {
            gathered |= ((value >> BitOperations.TrailingZeroCount(mask)) & 1) << place;
        }

        return gathered;
    }

    /// <summary>The inverse of <see cref="Gather"/>.</summary>
    [MethodImpl(Jit.Inline)]
    public static ulong Scatter(ulong gathered, ulong mask, bool fastDeposit)
    {
        if (Bmi2.X64.IsSupported && fastDeposit)
        {
            return Bmi2.X64.ParallelBitDeposit(Reverse(gathered), mask);
        }

        ulong value = 0;
        for (; mask != 0; mask &= mask - 1, gathered <<= 1)
        {
            value |= mask & (0 - mask) & (ulong)((long)gathered >> 63);
        }

        return value;
    }

    /// <summary>Bits <paramref name="first"/> to <paramref name="last"/>.</summary>
    public static ulong Band(int first, int last) => (ulong.MaxValue << first) & (ulong.MaxValue >> (63 - last));

    [MethodImpl(Jit.Inline)]
    private static ulong Reverse(ulong x)
    {
        x = ((x >> 1) & 0x5555555555555555) | ((x & 0x5555555555555555) << 1);
        x = ((x >> 2) & 0x3333333333333333) | ((x & 0x3333333333333333) << 2);
        x = ((x >> 4) & 0x0F0F0F0F0F0F0F0F) | ((x & 0x0F0F0F0F0F0F0F0F) << 4);
        return System.Buffers.Binary.BinaryPrimitives.ReverseEndianness(x);
    }

    private static bool IsOlderAmd()
    {
        // Only AMD's designs have family 0x15 to 0x18, and no Intel design has family 0xF together with this instruction.
        int signature = X86Base.CpuId(1, 0).Eax;
        return ((signature >> 8) & 0xF) == 0xF && ((signature >> 20) & 0xFF) + 0xF is >= 0x15 and <= 0x18;
    }
}
