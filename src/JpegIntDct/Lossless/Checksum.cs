using System.Buffers.Binary;
using System.Numerics;
using JpegIntDct.Vectors;

namespace JpegIntDct.Lossless;

/// <summary>CRC-32C, which most processors have an instruction for.</summary>
internal static class Checksum
{
    /// <summary>The checksum of the data, or with that of earlier data as <paramref name="before"/>, of both together.</summary>
    [MethodImpl(Jit.Kernel)]
    public static uint Of(ReadOnlySpan<byte> data, uint before = 0)
    {
        uint crc = ~before;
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
