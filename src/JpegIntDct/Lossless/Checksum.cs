using System.Buffers.Binary;
using System.Numerics;
using JpegIntDct.Vectors;

namespace JpegIntDct.Lossless;

/// <summary>CRC-32C, which most processors have an instruction for.</summary>
internal static class Checksum
{
    [MethodImpl(Jit.Kernel)]
    public static uint Of(ReadOnlySpan<byte> data)
    {
        uint crc = uint.MaxValue;
        for (; data.Length >= sizeof(ulong); data = data[sizeof(ulong)..])
        {
            crc = BitOperations.Crc32C(crc, BinaryPrimitives.ReadUInt64LittleEndian(data));
        }

        foreach (byte value in data)
        {
            crc = BitOperations.Crc32C(crc, value);
        }

        return ~crc;
    }
}
