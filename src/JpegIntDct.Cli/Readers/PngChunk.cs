using System.Buffers.Binary;
using System.Text;

namespace JpegIntDct.Cli;

/// <summary>One chunk of a PNG file.</summary>
internal readonly record struct PngChunk(string Type, ReadOnlyMemory<byte> Data)
{
    private static readonly uint[] Remainders = [.. Enumerable.Range(0, 256).Select(Remainder)];

    public static ReadOnlySpan<byte> Signature => [0x89, (byte)'P', (byte)'N', (byte)'G', 13, 10, 26, 10];

    /// <summary>The chunks before IEND, given what follows the signature.</summary>
    /// <exception cref="EndOfStreamException">The file ends first.</exception>
    public static IEnumerable<PngChunk> All(ReadOnlyMemory<byte> file)
    {
        const int Frame = 12;
        while (file.Length >= 8)
        {
            long length = BinaryPrimitives.ReadUInt32BigEndian(file.Span);
            string type = Encoding.Latin1.GetString(file.Span[4..8]);
            if (type == "IEND")
            {
                yield break;
            }

            var chunk = new PngChunk(type, Frame + length <= file.Length ? file.Slice(8, (int)length) : throw new EndOfStreamException());

            // These shape the pixels. The pixels themselves have zlib's checksum.
            bool isSound = type is not ("IHDR" or "PLTE" or "tRNS") || file.Span[(8 + (int)length)..].StartsWith(chunk.Checksum());
            yield return isSound ? chunk : throw PngReader.Damaged($"its {type} chunk fails its checksum");
            file = file[(Frame + (int)length)..];
        }

        throw new EndOfStreamException();
    }

    public static byte[] BigEndian(long value) => [(byte)(value >> 24), (byte)(value >> 16), (byte)(value >> 8), (byte)value];

    public long NumberAt(int at) => BinaryPrimitives.ReadUInt32BigEndian(Data.Span[at..]);

    public void WriteTo(Stream output)
    {
        output.Write([.. BigEndian(Data.Length), .. Encoding.Latin1.GetBytes(Type)]);
        output.Write(Data.Span);
        output.Write(Checksum());
    }

    private byte[] Checksum() => BigEndian(~Crc(Crc(uint.MaxValue, Encoding.Latin1.GetBytes(Type)), Data.Span));

    private static uint Crc(uint crc, ReadOnlySpan<byte> bytes)
    {
        foreach (byte next in bytes)
        {
            crc = Remainders[(byte)(crc ^ next)] ^ (crc >> 8);
        }

        return crc;
    }

    private static uint Remainder(int value)
    {
        const uint Polynomial = 0xEDB88320;
        uint remainder = (uint)value;
        for (int bit = 0; bit < 8; bit++)
        {
            remainder = (remainder >> 1) ^ ((remainder & 1) * Polynomial);
        }

        return remainder;
    }
}
