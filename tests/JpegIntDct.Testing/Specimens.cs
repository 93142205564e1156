namespace JpegIntDct.Testing;

/// <summary>Small files of every kind that the codec writes, to be damaged.</summary>
public static class Specimens
{
    private static readonly EncodeOptions Usual = new();

    /// <summary>Those that libjpeg-turbo 2 reads: 8-bit DCT in grey or colour.</summary>
    public static IReadOnlyDictionary<string, byte[]> Common => field ??= new Dictionary<string, byte[]>
    {
        ["baseline"] = Make(Usual),
        ["grey"] = Make(Usual with { Quality = 98 }, PixelFormat.Gray8),
        ["fine"] = Make(Usual with { Quality = 100, Sampling = ChromaSampling.Yuv444 }, width: 20, height: 18),
        ["optimized"] = Make(Usual with { OptimizeHuffman = true, Sampling = ChromaSampling.Yuv422 }),
        ["restarts"] = Make(Usual with { RestartInterval = 2, Sampling = ChromaSampling.Yuv440 }),
        ["scan for each component"] = Make(Usual with { Scans = [new([0]), new([1]), new([2])], Sampling = ChromaSampling.Yuv411 }),
        ["odd sampling"] = Make(Usual with { Components = [new(1, 1, 3, 0), new(2, 2, 1, 1), new(3, 1, 1, 1)] }),
        ["rgb"] = Make(Usual with { ColorSpace = JpegColorSpace.Rgb, Quality = 30 }),
        ["progressive"] = Make(Usual with { Progressive = true }),
        ["progressive with restarts"] = Make(Usual with { Progressive = true, Quality = 97, RestartRows = 1 }, PixelFormat.Gray8),
        ["arithmetic"] = Make(Usual with { Arithmetic = true }),
        ["arithmetic with restarts"] = Make(Usual with { Arithmetic = true, RestartInterval = 3 }, PixelFormat.Gray8),
        ["arithmetic progressive"] = Make(Usual with { Arithmetic = true, Progressive = true }),
    };

    public static IReadOnlyDictionary<string, byte[]> All => field ??= new Dictionary<string, byte[]>([.. Common, .. ReferenceXtFiles()])
    {
        ["ycck"] = Make(Usual with { ColorSpace = JpegColorSpace.Ycck }, PixelFormat.Cmyk32),
        ["cmyk progressive"] = Make(Usual with { Progressive = true, Quality = 20 }, PixelFormat.Cmyk32),
        ["12 bits"] = Make(Usual with { Precision = 12, Quality = 10 }),
        ["12 bits progressive"] = Make(Usual with { Precision = 12, Progressive = true, Quality = 10 }, PixelFormat.Gray8),
        ["predictor"] = Make(Usual with { Predictor = 4, RestartRows = 2 }, width: 13, height: 9),
        ["predictor, two channels"] = Make(Usual with { Predictor = 1, PointTransform = 1 }, PixelFormat.TwoChannel32, 13, 9),
        ["predictor, subsampled"] = Make(
            Usual with { Predictor = 7, Precision = 5, Components = [new(1, 2, 2, 0), new(2, 1, 1, 0), new(3, 1, 2, 0)] },
            width: 13, height: 9),
        ["predictor, arithmetic"] = Make(Usual with { Predictor = 6, Arithmetic = true }, PixelFormat.Gray16, 13, 9),
        ["height in DNL"] = Parts.WithDnl(Make(Usual with { Progressive = true }, PixelFormat.Gray8)),
        ["placeholder height"] = Parts.WithSize(Common["restarts"], 65535),
        ["named transform"] = Make(Usual with { Dct = Dct.Parse("ortho24") }),
        ["residual"] = Make(Usual with { Lossless = LosslessMode.Residual }, width: 24, height: 18),
        ["residual with alpha"] = Make(Usual with { Lossless = LosslessMode.Residual }, PixelFormat.Rgba64, 12, 9),
        ["residual of graphics"] = Jpeg.Encode(Stripes(40, 30).View, Usual with { Lossless = LosslessMode.Residual }),
        ["lifting"] = Make(Usual with { Lossless = LosslessMode.Lifting }, width: 16, height: 10),
        ["JPEG XT"] = Make(Usual with { Lossless = LosslessMode.Xt }, width: 20, height: 11),
        ["JPEG XT, deep"] = Make(Usual with { Lossless = LosslessMode.Xt }, PixelFormat.Gray16, 12, 9),
        ["JPEG XT, lifting"] = Make(Usual with { Lossless = LosslessMode.XtLifting }, width: 16, height: 10),
        ["metadata and trailer"] =
            [.. Make(Usual with { Metadata = Metadata() }, width: 32, height: 16), .. Make(Usual, PixelFormat.Gray8, 8, 8)],
        ["motion photo"] = Phones.MotionPhoto(32, 24, Phones.GainMap(12, 9), orientation: 6),
        ["catalogued"] = Phones.Catalogued(),
        ["large enough for threads"] = Jpeg.Encode(Stripes(384, 1030).View, Usual with { OptimizeHuffman = true, Quality = 5 }),
        ["large and progressive"] = Jpeg.Encode(Stripes(384, 1030).View, Usual with { Progressive = true, Quality = 5 }),
    };

    /// <summary>Frozen files from BitMiracle.LibJpeg.NET, with libjpeg 9's block sizes. They decode, but give no coefficients.</summary>
    public static IReadOnlyDictionary<string, byte[]> OtherBlockSizes => field ??= Frozen("Processes", "blocks-*.jpg");

    public static byte[] Make(EncodeOptions options, PixelFormat format = PixelFormat.Rgb24, int width = 45, int height = 38) =>
        Jpeg.Encode(Pictures.Scene(width, height, format).View, options);

    /// <summary>Frozen files from JPEG XT's reference program. They have features that our encoder does not use.</summary>
    private static Dictionary<string, byte[]> ReferenceXtFiles() => Frozen("Lossless", "xt-reference-*.jpg");

    private static Dictionary<string, byte[]> Frozen(
        string suite, string pattern, [System.Runtime.CompilerServices.CallerFilePath] string thisFile = "") =>
        Directory.GetFiles(Path.Combine(Path.GetDirectoryName(thisFile)!, $"../JpegIntDct.Tests/{suite}/Samples"), pattern)
            .Order(StringComparer.Ordinal).ToDictionary(path => Path.GetFileNameWithoutExtension(path), File.ReadAllBytes);

    private static PixelImage Stripes(int width, int height) =>
        new([.. Enumerable.Range(0, 3 * width * height).Select(i => (byte)(i / 3 % width / (width / 3) * 90 * (i % 3)))], width,
            height, PixelFormat.Rgb24);

    private static JpegMetadata Metadata() => new JpegMetadata(
    [
        Tagged.Segment(0xE1, "Exif\0\0", Tagged.ExifWithThumbnail(6)),
        Tagged.Segment(0xE1, "http://ns.adobe.com/xap/1.0/\0", Tagged.Xmp(
            $" tiff:Orientation='6' hdrgm:Version='1.0' xmpNote:HasExtendedXMP='{new string('A', 32)}'",
            "<xmp:Thumbnails><a>/9j/</a></xmp:Thumbnails>")),
        Tagged.Segment(0xE1, $"http://ns.adobe.com/xmp/extension/\0{new string('A', 32)}\0\0\0\x04\0\0\0\0<a/>"),
        Tagged.Segment(
            0xE2, "MPF\0II*\0", [8, 0, 0, 0, 1, 0, .. Tagged.Entry(0xB002, 7, 32, 26), .. new byte[24], 60, 1, 0, 0, 0, 4, .. new byte[6]]),
        Tagged.Segment(0xED, "Photoshop 3.0\08BIM", 4, 12, 0, 0, 0, 0, 0, 2, 1, 2),
    ]).WithIccProfile(Tagged.Icc(130)).WithComments("A comment").WithDensity(new JpegDensity(72, 72));
}
