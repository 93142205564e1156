using System.Text;
using static JpegIntDct.Cli.Tests.ImageBuilders;

namespace JpegIntDct.Cli.Tests;

/// <summary>Metadata on its way between JPEG and the other formats.</summary>
public class CarryingTests
{
    private static readonly byte[] Iptc = [0x1C, 2, 25, 0, 5, .. "heron"u8];

    private static PngChunk Numbers(string type, params int[] values) => new(type, values.SelectMany(v => PngChunk.BigEndian(v)).ToArray());

    private static PngChunk Text(string keyword, string text) => new("tEXt", Encoding.Latin1.GetBytes($"{keyword}\0{text}"));

    private static PngChunk Raw(string kind, byte[] data) =>
        Text($"Raw profile type {kind}", $"\n{kind}\n{data.Length,8}\n{Convert.ToHexStringLower(data).Insert(4, "\n")}\n");

    private static byte[] Png(params PngChunk[] chunks) => Pngs.Build(1, [9, 80, 200], Pngs.Rgb, 8, false, chunks);

    private static JpegMetadata Encoded(byte[] file) => Jpeg.ReadInfo(ToolRun.Piping(file, "encode", "-").Succeeded().Output).Metadata;

    private static byte[] ThereAndBack(byte[] png) =>
        ToolRun.Piping(ToolRun.Piping(png, "encode", "-", "--lossless").Succeeded().Output, "decode", "-").Succeeded().Output;

    private static string[] Chunks(byte[] png) =>
        [.. PngChunk.All(png.AsMemory(8)).Where(chunk => chunk.Type != "IDAT")
            .Select(chunk => chunk.Type + Convert.ToHexString(chunk.Data.Span))];

    /// <summary>The fixed-point numbers in a tag of a profile.</summary>
    private static double[] Values(JpegMetadata metadata, string tag, int start = 8) =>
    [
        .. IccProfiles.Find(metadata.IccProfile.Span, Encoding.ASCII.GetBytes(tag))[start..].ToArray().Chunk(4)
            .Select(bytes => System.Buffers.Binary.BinaryPrimitives.ReadInt32BigEndian(bytes) / 65536.0),
    ];

    [Test]
    public void GammaAndChromaticitiesBecomeAProfileAndComeBack()
    {
        byte[] png = Png(Numbers("gAMA", 100_000), Numbers("cHRM", 31270, 32900, 64000, 33000, 21000, 71000, 15000, 6000));
        JpegMetadata metadata = Encoded(png);

        // These are the primaries of Adobe RGB, whose own profile has this green.
        Assert.That(Values(metadata, "gXYZ"), Is.EqualTo((double[])[0.2053, 0.6257, 0.0609]).Within(0.0002));
        Assert.That(Values(metadata, "rTRC", start: 12), Is.EqualTo((double[])[1]));
        Assert.That(Chunks(ThereAndBack(png)), Is.EqualTo(Chunks(png)));
    }

    [Test]
    public void CodePointsBecomeAProfileAndComeBack()
    {
        byte[] displayP3 = Png(new PngChunk("cICP", (byte[])[12, 13, 0, 1]));

        Assert.That(Values(Encoded(displayP3), "rXYZ"), Is.EqualTo((double[])[0.5151, 0.2412, -0.0011]).Within(0.0002));
        Assert.That(Chunks(ThereAndBack(displayP3)), Is.EqualTo(Chunks(displayP3)));
    }

    [Test]
    public void ThePrivateTagOfVersion1KeepsItsLayout()
    {
        byte[] tag = Convert.FromHexString("64617461000000000000000101" + "0000000467414D41000186A031E8965F" + "0000000049454E44AE426082");
        Assert.That(IccProfiles.Find(Encoded(Png(Numbers("gAMA", 100_000))).IccProfile.Span, "jPNG"u8).ToArray(), Is.EqualTo(tag));
    }

    [Test]
    public void TagsThatSaySrgbNeedNoProfile()
    {
        Assert.That(Encoded(Png(Numbers("gAMA", 45455))).IccProfile.IsEmpty);
        Assert.That(Encoded(Png(Numbers("gAMA", 100_000), new PngChunk("sRGB", (byte[])[0]))).IccProfile.IsEmpty);
    }

    [Test]
    public void GreyWithAlphaGetsItsProfileBack([Values(8, 16)] int depth)
    {
        byte[] png = Pngs.Build(2, [7, 100, 90, 3], Pngs.GrayAlpha, depth, false,
            PngMetadata.ProfileChunk(IccProfiles.Create("Grey", null, IccProfiles.Power(1.8))));
        byte[] back = ThereAndBack(png);

        Assert.That(Chunks(back), Is.EqualTo(Chunks(png)));
        Assert.That(Inputs.SamplesOf(Inputs.Read(back, new() { Alpha = AlphaUse.Keep })), Is.EqualTo((int[])[7, 7, 7, 100, 90, 90, 90, 3]));
    }

    [Test]
    public void RawProfilesAreUnpacked([Values("exif", "APP1")] string exifName)
    {
        JpegMetadata metadata =
            Encoded(Png(Raw(exifName, [.. "Exif\0\0"u8, .. Tagged.Exif(6)]), Raw("xmp", Tagged.Xmp()), Raw("iptc", Iptc)));
        Assert.That((byte[][])[metadata.Exif.ToArray(), metadata.Xmp.ToArray(), metadata.Iptc.ToArray()],
            Is.EqualTo((byte[][])[Tagged.Exif(6), Tagged.Xmp(), Iptc]));
    }

    [Test]
    public void IptcGoesToPngAndBack() => Assert.That(Encoded(ThereAndBack(Png(Raw("iptc", Iptc)))).Iptc.ToArray(), Is.EqualTo(Iptc));

    [Test]
    public void StandardTextGoesIntoXmpOrACommentAndOtherTextIsNamed([Values] bool hasXmp)
    {
        PngChunk[] texts =
        [
            Text("Author", "Zoë & co"), Text("Creation Time", "Tue, 3 Mar 2020 10:00:00 +0100"), Text("Warning", "wet"), Text("seed", "4"),
        ];
        ToolRun run = ToolRun.Piping(Png(hasXmp ? [.. texts, Raw("xmp", Tagged.Xmp())] : texts), "encode", "-").Succeeded();
        JpegMetadata metadata = Jpeg.ReadInfo(run.Output).Metadata;
        var xmp = System.Xml.Linq.XDocument.Parse(Encoding.UTF8.GetString(metadata.Xmp.Span));

        Assert.That(xmp.Descendants().Select(element => (element.Name.LocalName, element.Value)),
            Does.Contain(("creator", "Zoë & co")).And.Contain(("CreateDate", "2020-03-03T10:00:00+01:00")));
        Assert.That(metadata.Comments, Is.EqualTo((string[])["Warning: wet"]));
        Assert.That(run.Error, Does.Contain("text 'seed'"));
    }

    [Test]
    public void TheProfilesOfBmpAndGifAreCarried()
    {
        byte[] profile = Inputs.Profile("RGB "), extension = [(byte)'!', 0xFF, 11, .. "ICCRGBG1012"u8, .. Blocks(profile)];

        Assert.That(Encoded(BmpWithProfile(profile)).IccProfile.ToArray(), Is.EqualTo(profile));
        Assert.That(Encoded(Gif(1, [1], before: extension)).IccProfile.ToArray(), Is.EqualTo(profile));
    }

    [Test]
    public void WebpMetadataIsCarried()
    {
        byte[][] items = [Inputs.Profile("RGB "), Tagged.Exif(6), Tagged.Xmp()];
        JpegMetadata metadata = Encoded(Webp(1, 2, 3, ("ICCP", items[0]), ("EXIF", items[1]), ("XMP ", items[2])));
        Assert.That((byte[][])[metadata.IccProfile.ToArray(), metadata.Exif.ToArray(), metadata.Xmp.ToArray()], Is.EqualTo(items));
    }

    [Test]
    public void TiffTagsBecomeExif([Values] bool bigEndian)
    {
        byte[] tiff = Tiff(1, 1, [[1, 2, 3]], new()
        {
            [258] = 8,
            [262] = 2,
            [277] = 3,
            [282] = (600, 2),
            [283] = (300, 1),
            [315] = "An artist",
            [700] = Tagged.Xmp(),
            [33550] = 1,
            [33723] = Iptc,
            [34665] = new Dictionary<int, object> { [42036] = "A lens" },
            [34675] = Inputs.Profile("RGB "),
            [34853] = new Dictionary<int, object> { [18] = "WGS-84" },
        }, bigEndian);

        ToolRun run = ToolRun.Piping(tiff, "encode", "-").Succeeded();

        JpegMetadata metadata = Jpeg.ReadInfo(run.Output).Metadata;
        var exif = new SixLabors.ImageSharp.Metadata.Profiles.Exif.ExifProfile(metadata.Exif.ToArray());
        Assert.That(exif.Values.Select(value => $"{value.Tag}={value.GetValue()}"),
            Is.SupersetOf((string[])["Artist=An artist", "LensModel=A lens", "GPSMapDatum=WGS-84"]).And.None.StartWith("StripOffsets"));
        Assert.That(metadata.Density, Is.EqualTo(new JpegDensity(300, 300)));
        Assert.That((byte[][])[metadata.IccProfile.ToArray(), metadata.Xmp.ToArray(), metadata.Iptc.ToArray()],
            Is.EqualTo((byte[][])[Inputs.Profile("RGB "), Tagged.Xmp(), Iptc]));
        Assert.That(run.Error, Does.Contain("tag 33550"));
    }

    [Test]
    public void AGuessedColourSpaceNamesTheOptionThatSetsIt()
    {
        PixelImage scene = Pictures.Scene(9, 9);
        byte[] stated = Jpeg.Encode(scene.View, new EncodeOptions { Predictor = 1 });
        byte[] misleading = Parts.Replace(stated, 0xEE, _ => Parts.Segment(0xE0, [.. "JFIF\0"u8, 1, 1, 0, 0, 1, 0, 1, 0, 0]));

        ToolRun told = ToolRun.Piping(misleading, "decode", "-", "--colorspace", "rgb").Succeeded();

        Assert.That(Inputs.Read(told.Output, new()).Pixels, Is.EqualTo(scene.Pixels));
        Assert.That(told.Error + ToolRun.Piping(stated, "decode", "-").Error, Is.Empty);
        Assert.That(ToolRun.Piping(misleading, "decode", "-").Succeeded().Error, Does.Contain("--colorspace rgb"));
    }
}
