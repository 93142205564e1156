using System.Buffers.Binary;

namespace JpegIntDct.Cli;

/// <summary>A whole image file in memory, other than JPEG or PNM, and what its reader finds beside the pixels.</summary>
internal sealed class SourceFile
{
    private SourceFile(byte[] bytes, ImageKind kind, ImageReadOptions options, Action<string> notice) =>
        (Bytes, Kind, Options, Notice, Found) = (bytes, kind, options, notice, new FoundMetadata(kind, options));

    public byte[] Bytes { get; }

    public ImageKind Kind { get; }

    public ImageReadOptions Options { get; }

    public Action<string> Notice { get; }

    public FoundMetadata Found { get; }

    /// <summary>Set by a reader that gives colour channels for a picture that the file declares to be grey.</summary>
    public bool IsGray { get; set; }

    /// <summary>Reads the pixels, with the channels and depth that the options ask for, and the metadata.</summary>
    public static PixelImage Read(byte[] bytes, ImageKind kind, ImageReadOptions options, Action<string> notice)
    {
        var file = new SourceFile(bytes, kind, options, notice);
        PixelImage image;
        try
        {
            image = kind switch
            {
                ImageKind.Png => PngReader.Read(file),
                ImageKind.Bmp => BmpReader.Read(file),
                ImageKind.Gif => GifReader.Read(file),
                ImageKind.Tiff => TiffReader.Read(file),
                ImageKind.WebP => WebpReader.Read(file),
                _ => TargaReader.Read(file),
            };
        }
        catch (EndOfStreamException)
        {
            throw new ToolException($"The {kind.Name()} file is cut short.");
        }

        if (!image.Format.IsCmyk())
        {
            // A palette of greys can come with an RGB profile, which a grey JPEG could not hold.
            bool isGray =
                image.Format.IsGray() || (file.IsGray && (options.Metadata == MetadataUse.LikeCjpeg || !file.Found.HasRgbProfile));
            int channels = Transparency.Settle(image, options.Alpha, notice) ? 4 : isGray ? 1 : 3;
            image = image.Convert(channels, options.Bits > 0 ? options.Bits : image.BitsPerSample);
        }

        image = image.With(file.Found.ToMetadata(image.Format, notice), file.Found.Warnings);

        // TIFF's orientation says how the rows are stored, as Targa's origin does.
        return kind == ImageKind.Tiff ? Jpeg.AutoOrient(image) : image;
    }

    /// <exception cref="EndOfStreamException">The file ends first. The other ways to read throw the same.</exception>
    public ReadOnlySpan<byte> Part(long at, long length) =>
        at >= 0 && length >= 0 && length <= Bytes.Length - at ? Bytes.AsSpan((int)at, (int)length) : throw new EndOfStreamException();

    public byte ByteAt(long at) => Part(at, 1)[0];

    /// <summary>Unsigned, with the least significant byte first.</summary>
    public int ShortAt(long at) => BinaryPrimitives.ReadUInt16LittleEndian(Part(at, 2));

    /// <inheritdoc cref="ShortAt"/>
    public long LongAt(long at) => BinaryPrimitives.ReadUInt32LittleEndian(Part(at, 4));

    /// <summary>An image whose pixels are yet to be set.</summary>
    public PixelImage NewImage(long width, long height, PixelFormat format)
    {
        Options.CheckSize(width, height);
        return new PixelImage(Samples.Allocate((int)width, (int)height, format), (int)width, (int)height, format);
    }

    public void NoteMoreFrames() => Notice("Only the first frame of the animation is used.");

    /// <summary>Records damage that still leaves a picture.</summary>
    public void Warn(string reason) => Found.Warn(JpegWarningKind.CorruptData, Damaged(reason).Message);

    public ToolException Damaged(string reason) => new($"The {Kind.Name()} file is damaged: {reason}.");

    public ToolException Unsupported(string feature) => new($"The {Kind.Name()} file has {feature}, which is not supported.");
}
