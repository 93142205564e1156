using System.Text;
using JpegIntDct.Frames;
using JpegIntDct.Metadata;

namespace JpegIntDct.Tests;

public class TransformSegmentTests
{
    private static readonly PixelImage Scene = Pictures.Scene(43, 29);

    private static readonly DecodeOptions AsOthers = new() { IgnoreOwnSegments = true };

    private static IEnumerable<Dct> All => Dct.BuiltIn;

    [Test]
    public void OnlyOtherTransformsAreNamed([ValueSource(nameof(All))] Dct dct, [Values(8, 12)] int precision)
    {
        bool standard = dct.Name is "int" or "fast" or "float" or "reference"
            || (precision == 8 && dct.Name is "shiftadd" or "ortho568968" or "xt");
        byte[] file = Jpeg.Encode(Scene.View, new EncodeOptions { Dct = dct, Precision = precision, Quality = 95 });
        Assert.That(NamesIn(file), Is.EqualTo(standard ? [] : (string[])[dct.Name]));
        Assert.That(Hash(file), Is.EqualTo(Hash(file, new DecodeOptions { Dct = standard ? Dct.Accurate : dct })));
    }

    [Test]
    public void TheMatchingInverseIsBetterAndOthersStillShowThePicture()
    {
        byte[] file = Jpeg.Encode(
            Scene.View, new EncodeOptions { Dct = Dct.Parse("ortho24"), Quality = 100, Sampling = ChromaSampling.Yuv444 });
        Assert.That(Pictures.Psnr(Jpeg.Decode(file).Pixels, Scene.Pixels), Is.GreaterThan(49));
        Assert.That(Pictures.Psnr(Jpeg.Decode(file, AsOthers).Pixels, Scene.Pixels), Is.InRange(30, 42));
    }

    [Test]
    public void EveryWayOfReadingAndWritingKeepsTheTransform()
    {
        var options = new EncodeOptions { Dct = Dct.Parse("h264") };
        byte[] file = Jpeg.Encode(Scene.View, options), rows = new byte[Scene.Pixels.Length];
        using (var reader = JpegReader.Open(new MemoryStream(file)))
        {
            reader.ReadRows(rows);
        }

        string[] hashes =
        [
            Pictures.Hash(rows),
            Pictures.Hash(Jpeg.Decode(Jpeg.ReadCoefficients(file)).Pixels),
            Hash(Jpeg.WriteCoefficients(Jpeg.ReadCoefficients(file), new EncodeOptions { Progressive = true })),
            Hash(Jpeg.WriteCoefficients(Jpeg.ReadCoefficients(file), new EncodeOptions { Metadata = JpegMetadata.Empty })),
            Hash(Jpeg.WriteCoefficients(Jpeg.ToCoefficients(Scene.View, options))),
        ];
        Assert.That(hashes, Is.All.EqualTo(Hash(file)).And.None.EqualTo(Hash(file, AsOthers)));
    }

    [Test]
    public void EncodingAgainDropsTheOldName()
    {
        PixelImage image = Jpeg.Decode(Jpeg.Encode(Scene.View, new EncodeOptions { Dct = Dct.Parse("ict") }));
        Assert.That(NamesIn(Jpeg.Encode(image.View, new EncodeOptions { Metadata = image.Metadata })), Is.Empty);
    }

    /// <summary>Files that were written with version 1 of the segment. Never update the files or the hashes.</summary>
    [TestCase("v1-ortho24.jpg", "ortho24", "83af6b5204198cb5a86eeb7e9535f7a2")]
    [TestCase("v1-h264.jpg", "h264", "7ec10718a16aa9ac29595ba959ee8718")]
    [TestCase("v1-ict.jpg", "ict", "6da983f067c423fd7914fd00991ed3cb")]
    [TestCase("v1-lifting.jpg", "lifting", "bf7bedbe287ee8cd09451c0e28bc884f")]
    [TestCase("v1-seven-integers.jpg", "ortho:74632,70479,63700,54009,42700,29439,14730", "1e61eccb17d9c9743f87f9d36f9b6523")]
    [TestCase("v1-ortho568968-12-bit.jpg", "ortho568968", "dd072846c8e696343fc025b765860219")]
    [TestCase("v1-shiftadd-12-bit.jpg", "shiftadd", "1f0977350d7336c18ce51723a8425a84")]
    public void FrozenFilesKeepTheirPixels(string sample, string name, string hash)
    {
        byte[] file = File.ReadAllBytes(Repository.PathOf($"tests/JpegIntDct.Tests/Transforms/Samples/{sample}"));
        Assert.That(NamesIn(file), Is.EqualTo((string[])[name]));
        Assert.That(Hash(file, AsOthers), Is.Not.EqualTo(hash));
        Assert.That(Hash(file, new DecodeOptions { Strict = true }), Is.EqualTo(hash));
    }

    [Test]
    public void TheLayoutIsFrozen() => Assert.That(
        Jpeg.Encode(Scene.View, new EncodeOptions { Dct = Dct.Parse("ict") })[20..40],
        Is.EqualTo((byte[])[0xFF, 0xE9, 0, 18, .. "JpegIntDct\0T\u0001ict"u8]));

    [TestCase(1, "no such transform")]
    [TestCase(1, "")]
    [TestCase(1, "ORTHO24")]
    [TestCase(1, "ortho:0,0,0,0,0,0,0")]
    [TestCase(1, "ortho:-24,-23,-20,-17,-12,-7,-6")]
    [TestCase(1, "ortho:99999999999999999999999999999,23,20,17,12,7,6")]
    [TestCase(1, "\u001B[2J")]
    [TestCase(1, "\u202Eevil")]
    [TestCase(1, "1,", 30_000)]
    [TestCase(2, "ortho24")]
    public void ANameThatIsNotAtHandGivesAWarningAndTheStandardPicture(byte version, string name, int repeats = 1)
    {
        byte[] file = WithSegments(version, string.Concat(Enumerable.Repeat(name, repeats)), "ortho24");
        PixelImage image = Jpeg.Decode(file);
        Assert.That(image.Warnings.Select(warning => warning.Kind), Is.EqualTo((JpegWarningKind[])[JpegWarningKind.UnknownTransform]));
        Assert.That(image.Warnings[0].Message, Does.Match("^[ -~]{1,200}$"));
        Assert.That(Pictures.Hash(image.Pixels), Is.EqualTo(Hash(file, AsOthers)));
        Assert.Throws<InvalidJpegException>(() => Jpeg.Decode(file, new DecodeOptions { Strict = true }));
    }

    [Test]
    public void TheLargestIntegersThatAFileCanNameGiveTheRightPixels()
    {
        string huge = "ortho:" + string.Join(',', ((int[])[24, 23, 20, 17, 12, 7, 6]).Select(n => n * (int.MaxValue / 24)));
        Assert.That(Hash(WithSegments(1, huge)), Is.EqualTo(Hash(WithSegments(1, "ortho24"))));
    }

    [Test]
    public void AUsersTransformIsNamedAndUsed([Values(1, 2)] int threads)
    {
        var mine = new Identity("mine");
        PixelImage grey = Pictures.Scene(600, 450, PixelFormat.Gray8);
        byte[] file = Jpeg.Encode(grey.View, new EncodeOptions { Dct = mine, Quality = 100, Threads = threads });
        PixelImage back = Jpeg.Decode(file, new DecodeOptions { Dct = mine, Threads = threads, Strict = true });
        Assert.That(Pictures.Hash(back.Pixels), Is.EqualTo(Pictures.Hash(grey.Pixels)));
        Assert.That(Jpeg.Decode(file).Warnings.Single().Message, Does.Contain("'mine'"));
    }

    [TestCase("")]
    [TestCase("two\nlines")]
    public void ANameThatCouldNotBeReadBackIsRefused(string name) =>
        Assert.Throws<ArgumentException>(() => Jpeg.Encode(Scene.View, new EncodeOptions { Dct = new Identity(name) }));

    private static string Hash(byte[] file, DecodeOptions options = null) => Pictures.Hash(Jpeg.Decode(file, options).Pixels);

    private static string[] NamesIn(byte[] file) =>
        [.. Jpeg.ReadInfo(file).Metadata.Segments.Select(TransformSegment.NameIn).OfType<string>()];

    private static byte[] WithSegments(byte version, params string[] names)
    {
        IEnumerable<byte> segments = names.Select(
            name => OwnSegment.Create(OwnSegment.TransformKind, version, Encoding.UTF8.GetBytes(name)).Data)
            .SelectMany(data => (byte[])[0xFF, OwnSegment.Marker, (byte)((data.Length + 2) >> 8), (byte)(data.Length + 2), .. data.Span]);
        return [0xFF, 0xD8, .. segments, .. Jpeg.Encode(Scene.View)[2..]];
    }

    /// <summary>Stores the samples themselves, so that any use of another transform shows.</summary>
    private sealed class Identity(string name) : Dct
    {
        public override string Name => name;

        public override bool IsStandard => false;

        public override void Forward(ReadOnlySpan<short> samples, Span<short> coefficients, QuantizationTable table, int precision) =>
            samples.CopyTo(coefficients);

        public override void Inverse(ReadOnlySpan<short> coefficients, Span<short> samples, QuantizationTable table, int precision) =>
            coefficients.CopyTo(samples);
    }
}
