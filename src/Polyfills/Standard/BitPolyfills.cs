using System.Numerics;
using JpegIntDct.Vectors;

namespace JpegIntDct;

/// <summary>Bit operations by table and by arithmetic.</summary>
internal static unsafe class BitPolyfills
{
    /// <summary>De Bruijn's sequence: its top six bits differ after every shift.</summary>
    private const ulong Sequence = 0x03F7_9D71_B4CB_0A89;

    private static readonly byte[] Shifts = [.. Enumerable.Range(0, 64).OrderBy(shift => Sequence << shift).Select(shift => (byte)shift)];

    /// <summary>What each byte adds to a CRC-32C.</summary>
    private static readonly uint[] Remainders =
    [
        .. Enumerable.Range(0, 256).Select(value =>
            Enumerable.Range(0, 8).Aggregate((uint)value, (crc, _) => (crc >> 1) ^ ((crc & 1) * 0x82F6_3B78))),
    ];

    extension(BitOperations)
    {
        [MethodImpl(Jit.Inline)]
        public static int TrailingZeroCount(ulong value) => value == 0 ? 64 : Shifts[((value & (0 - value)) * Sequence) >> 58];

        [MethodImpl(Jit.Inline)]
        public static int TrailingZeroCount(uint value) => BitOperations.TrailingZeroCount(value | (1UL << 32));

        /// <summary>The exponent of a double, which holds any 32 bits exactly.</summary>
        [MethodImpl(Jit.Inline)]
        public static int Log2(uint value)
        {
            double real = (long)(value | 1);
            return (int)(*(long*)&real >> 52) - 1023;
        }

        [MethodImpl(Jit.Inline)]
        public static int Log2(ulong value) =>
            value >> 32 == 0 ? BitOperations.Log2((uint)value) : 32 + BitOperations.Log2((uint)(value >> 32));

        [MethodImpl(Jit.Inline)]
        public static int LeadingZeroCount(uint value) => value == 0 ? 32 : 31 - BitOperations.Log2(value);

        [MethodImpl(Jit.Inline)]
        public static int LeadingZeroCount(ulong value) => value == 0 ? 64 : 63 - BitOperations.Log2(value);

        [MethodImpl(Jit.Inline)]
        public static int PopCount(ulong value)
        {
            value -= (value >> 1) & 0x5555_5555_5555_5555;
            value = (value & 0x3333_3333_3333_3333) + ((value >> 2) & 0x3333_3333_3333_3333);
            return (int)((((value + (value >> 4)) & 0x0F0F_0F0F_0F0F_0F0F) * 0x0101_0101_0101_0101) >> 56);
        }

        [MethodImpl(Jit.Inline)]
        public static uint RotateLeft(uint value, int offset) => (value << offset) | (value >> (32 - offset));

        [MethodImpl(Jit.Inline)]
        public static ulong RotateLeft(ulong value, int offset) => (value << offset) | (value >> (64 - offset));

        public static uint RoundUpToPowerOf2(uint value) => value <= 1 ? value : 2u << BitOperations.Log2(value - 1);

        [MethodImpl(Jit.Inline)]
        public static uint Crc32C(uint crc, byte data) => (crc >> 8) ^ Remainders[(byte)(crc ^ data)];

        public static uint Crc32C(uint crc, ulong data)
        {
            for (int shift = 0; shift < 64; shift += 8)
            {
                crc = BitOperations.Crc32C(crc, (byte)(data >> shift));
            }

            return crc;
        }
    }
}
