using System.Text;

namespace JpegIntDct.Cli;

/// <summary>An open image file whose format is known. It is read once, front to back, so it may be a pipe.</summary>
internal sealed class ImageInput : IDisposable
{
    private const int HeadLength = 64;

    private readonly Terminal _terminal;
    private readonly string _path;
    private readonly ImageReadOptions _options;
    private readonly Stream _file;
    private Stream _stream;
    private byte[] _head = [];

    private ImageInput(Terminal terminal, string path, ImageReadOptions options)
    {
        (_terminal, _path, _options) = (terminal, path, options);
        _stream = _file = InputFile.Open(terminal, path);
    }

    public ImageKind Kind { get; private set; }

    /// <summary>The file, once it has been read, if it is a JPEG whose metadata is wanted.</summary>
    public OriginalJpeg? Original { get; private set; }

    public static ImageInput Open(Terminal terminal, string path, ImageReadOptions options)
    {
        var input = new ImageInput(terminal, path, options);
        try
        {
            input.Identify();
            return input;
        }
        catch
        {
            input.Dispose();
            throw;
        }
    }

    /// <summary>Reads the header of a PNM file.</summary>
    public PnmReader OpenPnm() => new(_stream, _head, _options);

    /// <summary>Reads the pixels and the metadata, and tells of transparency that is lost. The caller reports the warnings.</summary>
    public PixelImage ReadImage()
    {
        PixelImage image = Kind switch
        {
            ImageKind.Pnm => OpenPnm().ReadImage(),
            ImageKind.Jpeg => ReadJpeg(),
            _ => SourceFile.Read(ReadBytes(), Kind, _options, Notice),
        };
        if (_options.Jpeg.Fit is { } box)
        {
            // The decoder has fitted a JPEG already, and many times faster.
            image = Jpeg.AutoOrient(Kind == ImageKind.Jpeg ? image : image.Fit(box, _options.Jpeg.FitMode));
        }

        image = _options.Jpeg.ConvertToSrgb || (_options.RefusesInks && image.Format.IsCmyk()) ? ToSrgb(image) : image;
        return _options.Metadata == MetadataUse.Strip ? Jpeg.AutoOrient(image).Stripped() : image;
    }

    public byte[] ReadBytes() => InputFile.ReadRest(_stream, _head);

    public void Dispose() => _file.Dispose();

    private void Notice(string message) => _terminal.Notice(message, _path);

    private PixelImage ToSrgb(PixelImage image)
    {
        PixelImage converted = image.ToSrgb();
        if (_options.Jpeg.Strict && converted.Warnings.Count > image.Warnings.Count)
        {
            throw new ToolException(converted.Warnings[^1].Message);
        }

        if (!_options.Jpeg.ConvertToSrgb && !converted.Format.IsCmyk())
        {
            Notice(Inks.Managed);
        }

        return Inks.ToPlainRgb(converted, Notice);
    }

    private PixelImage ReadJpeg()
    {
        byte[] file = ReadBytes();
        PixelImage image = Jpeg.Decode(file, _options.Jpeg with { ConvertToSrgb = false });
        JpegInfo info = Jpeg.ReadInfo(file, _options.Jpeg);
        Original = _options.Metadata == MetadataUse.All ? new OriginalJpeg(file, info, _options.Jpeg.Limits) : null;
        if (ColorSpaceOption.Doubt(info) is string doubt)
        {
            Notice(doubt);
        }

        return _options.Alpha == AlphaUse.Flatten ? Transparency.Flatten(image, Notice) : image;
    }

    private void Identify()
    {
        ReadHead();
        if (_head is [0xEF, 0xBB, 0xBF, (byte)'P', ..] or [0xFF, 0xFE, (byte)'P', 0, ..] or [0xFE, 0xFF, 0, (byte)'P', ..])
        {
            // A plain PNM file, as a Windows editor or shell saves text.
            using var text = new StreamReader(new MemoryStream(ReadBytes()));
            _stream = new MemoryStream(Encoding.ASCII.GetBytes(text.ReadToEnd()));
            ReadHead();
            if (_head is [_, > (byte)'3', ..])
            {
                throw new ToolException("This raw PNM file has been saved as text, which ruins its samples.");
            }
        }

        bool namedTarga = (_options.Kind ?? ImageKinds.OfPath(_path)) == ImageKind.Targa && _head.Length > 0;
        Kind = ImageKinds.OfContent(_head) ?? (namedTarga ? ImageKind.Targa : throw Unknown());
    }

    private void ReadHead()
    {
        byte[] head = new byte[HeadLength];
        _head = head[.._stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
    }

    private ToolException Unknown() => new(_head.Length == 0
        ? "The file is empty."
        : $"The file {Resemblance()}, and only PNG, TIFF, WebP, PNM, BMP, GIF, Targa and JPEG are read.");

    /// <summary>The codec knows many signatures, and names the format when it refuses a file.</summary>
    private string Resemblance()
    {
        string refusal = "";
        try
        {
            Jpeg.ReadInfo(_head);
        }
        catch (JpegException failure)
        {
            refusal = failure.Message;
        }

        return _head is [(byte)'P', (byte)'7', ..] ? "looks like PAM"
            : refusal.IndexOf("looks like", StringComparison.Ordinal) is >= 0 and int at ? refusal[at..].TrimEnd('.')
            : "is of an unknown format";
    }
}
