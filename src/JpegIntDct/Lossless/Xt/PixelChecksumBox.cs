using System.Buffers.Binary;

namespace JpegIntDct.Lossless.Xt;

/// <summary>
/// A private box with the CRC-32C of the original pixels. JPEG XT's own checksum covers only the base, so without this a changed bit
/// in the residual could give wrong pixels in silence. Other readers skip it.
/// </summary>
internal static class PixelChecksumBox
{
    public const string Type = "uuid";

    private const byte Version = 1;

    private static ReadOnlySpan<byte> Id =>
        [0x6B, 0x1F, 0x52, 0xC4, 0x9D, 0x3A, 0x4E, 0x77, 0xA8, 0x05, 0xE1, 0x4C, 0x36, 0x90, 0xBD, 0x2E];

    public static byte[] Content(uint checksum)
    {
        byte[] content = [.. Id, Version, 0, 0, 0, 0];
        BinaryPrimitives.WriteUInt32BigEndian(content.AsSpan(^sizeof(uint)), checksum);
        return content;
    }

    /// <summary>Null if no box is ours and of this version.</summary>
    public static uint? Find(IEnumerable<Box> boxes)
    {
        foreach (Box box in boxes)
        {
            ReadOnlySpan<byte> content = box.Pieces()[0].Span;
            if (content.StartsWith(Id) && content[Id.Length..] is [Version, _, _, _, _])
            {
                return BinaryPrimitives.ReadUInt32BigEndian(content[^sizeof(uint)..]);
            }
        }

        return null;
    }
}
