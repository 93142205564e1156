namespace JpegIntDct.Metadata;

/// <summary>Metadata that tells of data after the end of the image: further pictures, a gain map, or a motion photo's video.</summary>
internal static class TrailerLinks
{
    private const int MpfSignatureLength = 4;
    private const int MpEntryTag = 0xB002;
    private const int MpEntryLength = 16;

    /// <summary>The Multi-Picture Format's index (CIPA DC-007).</summary>
    public static bool IsMpf(JpegSegment segment) => segment.Has(JpegSegment.App2, "MPF\0"u8);

    /// <summary>For a file that is written without its trailer. The same object if nothing points there.</summary>
    public static JpegMetadata WithoutTrailerLinks(this JpegMetadata metadata) => metadata
        .Without(segment => IsMpf(segment) || segment.Has(JpegSegment.App2, "urn:iso:std:iso:ts:21496:-1\0"u8))
        .EditXmp(xmp => XmpText.Remove(
            xmp, "Container:Directory", "GContainer:Directory", "hdrgm:Version", "GCamera:MotionPhoto", "Camera:MotionPhoto",
            "GCamera:MicroVideo", "GCamera:MicroVideoOffset"));

    /// <summary>
    /// The data of an MPF segment that was read from a file whose image ended at <paramref name="oldEnd"/>, and that now stands at
    /// <paramref name="offset"/> in one whose image ends at <paramref name="end"/>. Its offsets count from its own TIFF header.
    /// XMP's links count from the end of the file, and so need no such care.
    /// </summary>
    public static byte[] MoveMpf(JpegSegment mpf, long oldEnd, long offset, long end)
    {
        ReadOnlySpan<byte> data = mpf.Data.Span;
        if (TiffData.Copy(data[MpfSignatureLength..]) is not TiffData index || index.Find(index.Root, MpEntryTag) is not TiffEntry entries)
        {
            return data.ToArray();
        }

        for (int at = entries.ValueAt; at + MpEntryLength <= entries.ValueAt + entries.Length; at += MpEntryLength)
        {
            // An entry has attributes, a size and an offset. The first image is this one, and unused entries also have offset 0.
            uint start = index.Read(at + 8, 4);
            if (start != 0)
            {
                index.Write(at + 8, 4, start + (end - offset) - (oldEnd - mpf.Offset));
            }
            else if (at == entries.ValueAt)
            {
                index.Write(at + 4, 4, end);
            }
        }

        return [.. data[..MpfSignatureLength], .. index.Bytes];
    }
}
