using CsCheck;
using JpegIntDct.Frames;
using JpegIntDct.Lossless;
using static JpegIntDct.Tests.Lossless.Files;

namespace JpegIntDct.Tests.Lossless;

public class DamageTests
{
    private const int FirstDataByte = OwnSegment.HeaderLength + sizeof(int);

    // Noise, so that it takes several segments.
    private static readonly PixelImage Original = Drawings.Make(Content.Noise, 80, 600);
    private static readonly byte[] Intact = InStrips(Original);

    private static IEnumerable<TestCaseData> Faults()
    {
        static TestCaseData Case(string name, string cause, Func<byte[]> make) => new TestCaseData(make, cause).SetArgDisplayNames(name);
        static byte[] Under(PixelImage image, EncodeOptions options) =>
            WithSegments(Jpeg.Encode(image.View, options), _ => Jpeg.ReadInfo(Intact).Metadata.Segments);

        yield return Case("recompressed", "edited", () => Under(Original, new() { Quality = 74 }));
        yield return Case(
            "cropped", "80×600 and has since been changed to 80×592", () => Under(Drawings.Make(Content.Noise, 80, 592), new()));
        yield return Case("made CMYK", "another kind", () => Under(Drawings.Make(Content.Noise, 80, 600, PixelFormat.Cmyk32), new()));
        yield return Case("first block changed", "edited", () => Rewritten(Intact, c => c.Planes[0].Block(0, 0)[0] += 3));
        yield return Case("last block changed", "edited", () => Rewritten(Intact, c => c.Planes[0].Block(9, 74)[0] += 3));
        yield return Case("first segment lost", "missing", () => WithSegments(Intact, all => all[1..]));
        yield return Case("last segment lost", "missing", () => WithSegments(Intact, all => all[..^1]));
        yield return Case("segment doubled", "damaged", () => WithSegments(Intact, all => [all[0], all[0], all[2]]));
        yield return Case("empty segment", "damaged", () => WithSegments(Intact, _ => [OwnSegment.Create(OwnSegment.ResidualKind, 1, [])]));
        yield return Case("header bit", "damaged", () => WithSegments(Intact, all => [Flipped(all[0], FirstDataByte + 7), .. all[1..]]));
        yield return Case(
            "data bit", "damaged", () => WithSegments(Intact, all => [.. all[..^1], Flipped(all[^1], all[^1].Data.Length - 100)]));
        yield return Case("later version", "version 9", () =>
            WithSegments(Intact, all => all.Select(segment => Flipped(segment, OwnSegment.HeaderLength - 1))));
        yield return Case("tiny strips", "damaged", () => Forged(Intact, (header, _) => header with { StripRows = 60 }));
        yield return Case(
            "too many bits", "damaged", () => Forged(Intact, (header, _) => header with { Layout = header.Layout with { Bits = 9 } }));
        yield return Case("huge strip", "damaged", () =>
            Forged(Intact, (header, _) => header with { Strips = [new(StripKind.Coded, int.MaxValue, 0, 0), .. header.Strips[1..]] }));
    }

    [TestCaseSource(nameof(Faults))]
    public async Task AFaultGivesTheWholeBaseWithAWarningOrAnErrorInStrictMode(Func<byte[]> make, string cause)
    {
        byte[] file = make();
        byte[] expected = Jpeg.Decode(file, BaseOnly).Pixels;
        foreach (PixelImage image in await DecodeEveryWay(file))
        {
            Assert.That((image.IsExact, image.Warnings.Single().Kind), Is.EqualTo((false, JpegWarningKind.NotExact)));
            Assert.That(image.Warnings[0].Message, Does.Contain(cause));
            AssertSame(image.Pixels, expected);
        }

        Assert.That(() =>
            Jpeg.Decode(file, new DecodeOptions { Strict = true }), Throws.TypeOf<InvalidJpegException>().With.Message.Contains(cause));
    }

    [Test]
    public void TranscodingAndReorderedSegmentsStayLossless()
    {
        AssertExact(Jpeg.Decode(Rewritten(Intact, _ => { }, new EncodeOptions { Progressive = true, RestartRows = 2 })), Original);
        AssertExact(Jpeg.Decode(WithSegments(Intact, Enumerable.Reverse)), Original);
    }

    [Test]
    public void AFileCutShortIsNotExact()
    {
        PixelImage image = Jpeg.Decode(Intact.AsSpan(..^2000));
        Assert.That(image.IsExact, Is.False);
        Assert.That(
            image.Warnings.Select(warning => warning.Kind), Does.Contain(JpegWarningKind.Truncated).And.Contain(JpegWarningKind.NotExact));
        AssertSame(image.Pixels, Jpeg.Decode(Intact.AsSpan(..^2000), BaseOnly).Pixels);
    }

    [Test]
    public void AnEditedLiftingFileIsNotExact()
    {
        byte[] file = Rewritten(
            Jpeg.Encode(Original.View, new EncodeOptions { Lossless = LosslessMode.Lifting }), c => c.Planes[2].Block(3, 3)[5]++);
        PixelImage image = Jpeg.Decode(file);
        Assert.That((image.IsExact, image.Warnings.Single().Kind), Is.EqualTo((false, JpegWarningKind.NotExact)));
    }

    [Test]
    public void TheReaderChangesToTheBaseAtTheDepthThatItBeganWith()
    {
        PixelImage original = Drawings.Make(Content.Photo, 16, 128, PixelFormat.Gray16);
        byte[] file = Rewritten(InStrips(original), c => c.Planes[0].Block(0, 15)[0] += 3), half = new byte[64 * original.Stride];
        using var reader = JpegReader.Open(new MemoryStream(file));
        reader.ReadRows(half);
        AssertSame(half, original.Pixels[..half.Length]);
        Assert.That(reader.Warnings, Is.Empty);
        reader.ReadRows(half);
        AssertSame(half, [.. Jpeg.Decode(file, BaseOnly).Pixels[(64 * 16)..].SelectMany(value => new[] { value, value })]);
        Assert.That((reader.IsExact, reader.Warnings.Single().Kind), Is.EqualTo((false, JpegWarningKind.NotExact)));
    }

    [Test]
    public void AnyBytesInAStripGiveTheOriginalOrAWarning() => Seeded.Holds(
        Gen.Select(Gen.Enum<Content>(), Formats, Gen.Int[0, 1_000_000]),
        sample =>
        {
            var random = new Random(sample.Item3);
            PixelImage original = Drawings.Make(sample.Item1, 50, 35, sample.Item2);
            byte[] file = Forged(Jpeg.Encode(original.View, Residual), (header, strips) =>
            {
                Span<byte> rest = strips[0].AsSpan(Math.Min(random.Next(1 << random.Next(9)), strips[0].Length));
                rest.Fill((byte)-random.Next(2));
                random.NextBytes(rest[..(random.Next(4) == 0 ? 0 : rest.Length)]);
                return header;
            });
            PixelImage image = Jpeg.Decode(file, new DecodeOptions { Format = original.Format });
            Assert.That(
                image.IsExact ? image.Pixels.SequenceEqual(original.Pixels) : image.Warnings.Single().Kind == JpegWarningKind.NotExact);
        },
        250);

    [Test]
    public void SegmentsAfterTheScanDoNotChangeTheFormat()
    {
        PixelImage deep = Drawings.Make(Content.Flat, 8, 8, PixelFormat.Rgba64);
        byte[] data = Jpeg.ReadInfo(Jpeg.Encode(deep.View, Residual)).Metadata.Segments.Single(LosslessData.Owns).Data.ToArray();
        byte[] file = [.. Jpeg.Encode(deep.View)[..^2], 0xFF, OwnSegment.Marker, 0, (byte)(data.Length + 2), .. data, 0xFF, 0xD9];
        Assert.That((Jpeg.ReadInfo(file).PixelFormat, Jpeg.Decode(file).Format), Is.EqualTo((PixelFormat.Rgb24, PixelFormat.Rgb24)));
    }

    [Test]
    public void RestoringCountsAsMemoryAndNotAsMetadata()
    {
        AssertExact(Jpeg.Decode(Intact, new DecodeOptions { Limits = new() { MaxMetadata = 1000 } }), Original);
        var tight = new DecodeOptions { Limits = new() { MaxMemory = 1 << 20 } };
        Assert.That(Assert.Throws<JpegLimitException>(() => Jpeg.Decode(Intact, tight)).Limit, Is.EqualTo(nameof(JpegLimits.MaxMemory)));
        Assert.That(Jpeg.Decode(Intact, tight with { IgnoreOwnSegments = true }).Warnings, Is.Empty);
        Assert.Throws<JpegLimitException>(
            () => Jpeg.Decode(Intact, new DecodeOptions { Limits = new() { MaxPixels = 47_999 }, Region = new(0, 0, 1, 1) }));
    }

    private static JpegSegment Flipped(JpegSegment segment, int at)
    {
        byte[] data = segment.Data.ToArray();
        data[at] ^= 8;
        return new JpegSegment(segment.Marker, data);
    }
}
