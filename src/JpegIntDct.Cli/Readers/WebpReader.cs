using System.Text;
using Sdcb.SimdCodecs.Webp;

namespace JpegIntDct.Cli;

/// <summary>Reads WebP, lossy or lossless, through Sdcb.SimdCodecs. Of an animation it gives the first frame.</summary>
internal static class WebpReader
{
    public static PixelImage Read(SourceFile file)
    {
        ReadMetadata(file);
        try
        {
            WebpInfo info = WebpDecoder.ReadInfo(file.Bytes);
            PixelImage image = file.NewImage(info.Width, info.Height, PixelFormat.Rgba32);
            WebpDecoder.DecodeTo(file.Bytes, image.Pixels);
            if (info.FrameCount > 1)
            {
                file.NoteMoreFrames();
            }

            return image;
        }
        catch (Exception failure) when (failure is InvalidDataException or NotSupportedException)
        {
            throw new ToolException($"The WebP file cannot be read. {failure.Message}");
        }
    }

    /// <summary>Walks the chunks of the RIFF container: a name, a length, and data padded to an even length.</summary>
    private static void ReadMetadata(SourceFile file)
    {
        FoundMetadata found = file.Found;
        for (long at = 12, end = 8 + file.LongAt(4); at + 8 <= end; at += 8 + ((file.LongAt(at + 4) + 1) & ~1))
        {
            string name = Encoding.Latin1.GetString(file.Part(at, 4));
            ReadOnlyMemory<byte> data = file.Bytes.AsMemory((int)at, file.Part(at, 8 + file.LongAt(at + 4)).Length)[8..];
            switch (name)
            {
                case "ICCP":
                    found.Try("colour profile", MetadataPart.Colors, () => found.Profile = data);
                    break;
                case "EXIF":
                    found.Try("Exif", MetadataPart.Exif, () => found.Exif = data);
                    break;
                case "XMP ":
                    found.Try("XMP", MetadataPart.Other, () => found.Xmp = data);
                    break;
                case not ("VP8 " or "VP8L" or "VP8X" or "ALPH" or "ANIM" or "ANMF"):
                    found.LeaveOut($"{name.TrimEnd()} chunk");
                    break;
            }
        }
    }
}
