using System.Drawing;
using JpegIntDct.Frames;

namespace JpegIntDct.Cli;

/// <summary>djpeg's command line, and the options that it stands for.</summary>
internal sealed class DjpegSwitches
{
    /// <summary>In a smaller image, starting threads and touching their memory takes longer than they save.</summary>
    private const int PixelsWorthThreads = 12_000_000;

    private Dct _dct = Dct.Accurate;
    private Upsampling _upsampling;
    private int _eighths = 8;
    private Rectangle? _crop;

    public DjpegSwitches(SwitchTable table)
    {
        Common = new CommonSwitches(table);
        Common.AddMaxScans(table);
        Palette = new PaletteSwitches(table);
        table.Flag("p|nm p|pm", "Write PGM or PPM. This is the default.", () => Format = new(ImageKind.Pnm));
        table.Flag("png", "Write PNG.", () => Format = new(ImageKind.Png));
        table.Flag("b|mp", "Write Windows BMP.", () => Format = new(ImageKind.Bmp));
        table.Flag("os2", "Write OS/2 BMP.", () => Format = new(ImageKind.Bmp, IsOldStyle: true));
        table.Flag("g|if", "Write GIF.", () => Format = new(ImageKind.Gif));
        table.Flag("gif0", "Write GIF without compression.", () => Format = new(ImageKind.Gif, IsOldStyle: true));
        table.Flag("t|arga", "Write Targa.", () => Format = new(ImageKind.Targa));
        table.Flag("gr|ayscale gr|eyscale", "Write grey.", () => (Channels, IsRgb565) = (1, false));
        table.Flag("rg|b", "Write RGB, even from a grey file.", () => (Channels, IsRgb565) = (3, false));
        table.Flag("rgb5|65", "Keep 5, 6 and 5 bits of red, green and blue, in a BMP.", () => (Channels, IsRgb565) = (3, true));
        table.Flag("f|ast", "Short for -dct fast -nosmooth -onepass -dither ordered.", SetFast);
        table.Flag("nos|mooth", "Repeat chroma samples instead of interpolating.", () => _upsampling = Upsampling.Plain);
        table.Value("sc|ale", "M/N", "Scale by this fraction, rounded up to eighths, at most 16/8.", SetScale);
        table.Value("cr|op", "WxH+X+Y", "Write only this region, widened on the left to an MCU boundary.", SetCrop);
        table.Value("sk|ip", "Y0,Y1", "Leave out rows Y0 to Y1.", SetSkip);
        table.Value(
            "pr|ecision", "12", "Give 12-bit samples from an 8-bit file.", text => Widens = SwitchValue.Choice(text, "8", "12") == 1);
        table.Value("i|cc", "FILE", "Save the ICC profile in this file.", path => ProfileFile = path);
        table.Flag("noi|cc", "Leave the ICC profile out of a PNG.", () => KeepsProfile = false);
        table.Flag("me|msrc", "Read the whole input before decoding.", () => ReadsAllFirst = true);
        DctSwitch.Add(table, dct => _dct = dct);
    }

    public CommonSwitches Common { get; }

    public PaletteSwitches Palette { get; }

    public OutputFormat Format { get; private set; } = new(ImageKind.Pnm);

    /// <summary>1 or 3, or 0 for what the file has.</summary>
    public int Channels { get; private set; }

    public bool IsRgb565 { get; private set; }

    /// <summary>The first row to leave out, and how many.</summary>
    public (int Start, int Count) Skipped { get; private set; }

    public bool Widens { get; private set; }

    public string? ProfileFile { get; private set; }

    public bool KeepsProfile { get; private set; } = true;

    public bool ReadsAllFirst { get; private set; }

    /// <summary>
    /// The options that do not depend on the file. As in libjpeg, <c>-maxmemory</c> counts only if a whole image is held.
    /// </summary>
    public DecodeOptions ToOptions(bool holdsImage = false) => new()
    {
        Dct = _dct,
        Upsampling = _upsampling,
        Strict = Common.Strict,
        Limits = holdsImage
            ? Common.Limits
            : Common.Limits with { MaxMemory = Math.Max(Common.Limits.MaxMemory, JpegLimits.Default.MaxMemory) },
        IgnoreOwnSegments = true,
    };

    public DecodeOptions ToOptions(JpegInfo info)
    {
        // As in libjpeg, a lossless file is never scaled.
        int eighths = info.Process == JpegProcess.Lossless ? 8 : _eighths;
        var whole = new Size(Frame.DivideUp(info.Width * eighths, 8), Frame.DivideUp(info.Height * eighths, 8));
        if (_crop is Rectangle crop && ((long)crop.X + crop.Width > whole.Width || (long)crop.Y + crop.Height > whole.Height))
        {
            throw new ToolException($"-crop reaches outside the image, which is {whole.Width}x{whole.Height}.");
        }

        if (Skipped.Count > 0 && (Skipped.Start + Skipped.Count > whole.Height || Skipped.Count == whole.Height))
        {
            throw new ToolException($"-skip must name some of rows 0 to {whole.Height - 1}, and not all.");
        }

        if (IsRgb565 && (Format.Kind != ImageKind.Bmp || info.Precision != 8 || info.PixelFormat.IsCmyk() || Palette.IsUsed(Format)))
        {
            throw new ToolException(
                "-rgb565 needs -bmp or -os2, and an 8-bit file that is not CMYK, and does not go with -colors or -map.");
        }

        // Only a 16-bit format gives samples of another depth than 8 as they stand.
        bool eightBit = info.Precision == 8 || Palette.IsUsed(Format);
        return ToOptions(holdsImage: info.Process == JpegProcess.Progressive || info.Scans[0].Components.Count < info.Components.Count) with
        {
            Format = Channels == 0 && info.PixelFormat.IsCmyk()
                ? eightBit ? PixelFormat.Cmyk32 : PixelFormat.Cmyk64
                : Samples.Format(Channels > 0 ? Channels : info.PixelFormat.IsGray() ? 1 : 3, eightBit ? 8 : 16),
            ColorSpace = IsRgb565 && info.ColorSpace == JpegColorSpace.YCbCr ? JpegColorSpace.Rgb : null,
            Threads = (long)info.Width * info.Height >= PixelsWorthThreads ? Environment.ProcessorCount : 1,
            ScaleEighths = eighths,
            Region = Skipped.Count > 0 ? null : _crop,
        };
    }

    private void SetFast()
    {
        (_dct, _upsampling) = (Dct.Fast, Upsampling.Plain);
        Palette.SetFast();
    }

    private void SetScale(string text)
    {
        var value = new SwitchValue(text);
        (long over, long under) = (value.Next(0), value.NextAfter('/', 1));
        _eighths = (int)Math.Clamp(((8 * over) + under - 1) / under, 1, 16);
    }

    private void SetCrop(string text)
    {
        var value = new SwitchValue(text);
        (int width, int height) = (value.Next(1), value.NextAfter('x', 1));
        _crop = new Rectangle(value.NextAfter('+', 0), value.NextAfter('+', 0), width, height);
    }

    private void SetSkip(string text)
    {
        var value = new SwitchValue(text);
        int first = value.Next(0, 1 << 20);
        Skipped = (first, value.NextAfter(',', first, 1 << 20) - first + 1);
    }
}
