using System.Drawing;
using System.Runtime.InteropServices;
using JpegIntDct.Profiles;

namespace JpegIntDct.Tests;

public class SrgbTests
{
    private static readonly DecodeOptions Converting = new() { ConvertToSrgb = true };

    private static IEnumerable<string> Kinds => SampleProfiles.All.Keys;

    private static IEnumerable<TestCaseData> Unusable =>
    [
        Case("does not start as a profile", [.. "nonsense"u8]),
        Case("cut short", SampleProfiles.DisplayP3[..^20]),
        Case("version is 5", Patched(SampleProfiles.VersionAt, [5])),
        Case("class is 'link'", Patched(SampleProfiles.ClassAt, "link"u8)),
        Case("colour space is 'Lab '", Patched(SampleProfiles.SpaceAt, "Lab "u8)),
        Case("the limit is 1024", Patched(SampleProfiles.TagsAt, [255])),
        Case("lacks the tag 'rXYZ'", Patched(SampleProfiles.TagsAt + 4, "none"u8)),
        Case("'???[' where a curve", Patched(SampleProfiles.DisplayP3.AsSpan().IndexOf("para"u8), "\0\n\e["u8)),
        Case("for CMYK, and the image is RGB", SampleProfiles.Cmyk),
        Case("for grey, and the image is RGB", SampleProfiles.Gray),
    ];

    [TestCaseSource(nameof(Kinds))]
    public void EachKindOfProfileAgreesWithLittleCms(string kind) => AgreesWithLittleCms(SampleProfiles.All[kind]);

    [Test]
    public void RealProfilesAgreeWithLittleCms(
        [Values(
            "colord/AdobeRGB1998.icc", "colord/ProPhotoRGB.icc", "colord/Rec709.icc", "colord/SwappedRedAndGreen.icc", "LStar-RGB.icc",
            "CineonLog_M.icc", "Gray.icc", "Gray-CIE_L.icc", "ghostscript/sgray.icc", "ghostscript/scrgb.icc", "ghostscript/esrgb.icc",
            "ghostscript/default_cmyk.icc", "ghostscript/ps_cmyk.icc", "ghostscript/gray_to_k.icc")]
        string name) => AgreesWithLittleCms(LittleCms.Installed(name));

    [Test]
    public void SrgbIsRecognised(
        [Values("sRGB.icc", "colord/sRGB.icc", "ghostscript/srgb.icc", "ghostscript/default_gray.icc")] string name) =>
        Assert.That(TransformCache.Shared.For(LittleCms.Installed(name)).IsIdentity);

    [Test]
    public void CyanInkIsNotTheScreensCyan([Values(JpegColorSpace.Cmyk, JpegColorSpace.Ycck)] JpegColorSpace space)
    {
        PixelImage cyan = new PixelImage([0, 255, 255, 255], 1, 1, PixelFormat.Cmyk32)
            .WithProfile(LittleCms.Installed("ghostscript/default_cmyk.icc"));
        byte[] jpeg = Jpeg.Encode(cyan.View, new EncodeOptions { Quality = 100, ColorSpace = space, Metadata = cyan.Metadata });

        Assert.That(Jpeg.Decode(jpeg, Converting).Pixels, Is.EqualTo(new byte[] { 0, 176, 240 }).Within(2));
    }

    [Test]
    public void DisplayP3GetsMoreSaturated()
    {
        PixelImage image = new PixelImage([200, 100, 50, 77], 1, 1, PixelFormat.Rgba32).WithProfile(SampleProfiles.DisplayP3).ToSrgb();

        Assert.That(image.Pixels, Is.EqualTo(new byte[] { 215, 93, 31, 77 }));
    }

    [TestCaseSource(nameof(Kinds))]
    public void EveryWayAndFormatGivesTheSameColours(string kind)
    {
        byte[] jpeg = File(SampleProfiles.All[kind]);
        PixelImage expected = Jpeg.Decode(jpeg).ToSrgb();
        byte[] rgb = Jpeg.Decode(jpeg, Converting with { Format = PixelFormat.Rgb24 }).Pixels;
        PixelImage deep = Jpeg.Decode(jpeg, Converting with { Format = PixelFormat.Rgb48 });

        Ways.AllGive(jpeg, expected, [], Converting, mostAtOnce: 50);
        Assert.That(Jpeg.Decode(jpeg, Converting).Metadata.IccProfile.IsEmpty);
        Assert.That(Jpeg.Decode(Jpeg.ReadCoefficients(jpeg), Converting).Pixels, Is.EqualTo(expected.Pixels));
        Assert.That(LittleCms.MeanError(expected.Pixels, rgb), Is.Zero);
        Assert.That(
            Jpeg.Decode(jpeg, Converting with { Format = PixelFormat.Bgra32 }).Pixels,
            Is.EqualTo(rgb.Chunk(3).SelectMany(pixel => (byte[])[pixel[2], pixel[1], pixel[0], 255])));
        Assert.That(deep.BitsPerSample, Is.EqualTo(8));
        Assert.That(LittleCms.MeanError([.. deep.Pixels.Where((_, i) => i % 2 == 0)], rgb), Is.LessThan(0.5));
        Assert.That(
            LittleCms.MeanError(
                Jpeg.Decode(jpeg, Converting with { Format = PixelFormat.Gray8 }).Pixels,
                [.. rgb.Chunk(3).Select(pixel => (byte)Math.Round((0.299 * pixel[0]) + (0.587 * pixel[1]) + (0.114 * pixel[2])))]),
            Is.LessThan(0.5));
    }

    [Test]
    public void ThreadsShareALargeImage()
    {
        byte[] jpeg = File(SampleProfiles.DisplayP3, 1300, 900);

        Assert.That(
            Pictures.Hash(Jpeg.Decode(jpeg, Converting with { Threads = 3 }).Pixels),
            Is.EqualTo(Pictures.Hash(Jpeg.Decode(jpeg).ToSrgb().Pixels)));
    }

    [Test]
    public void SixteenBitsKeepTheirDepth([Values("Display P3", "grey", "CMYK mft2")] string kind)
    {
        byte[] profile = SampleProfiles.All[kind];
        PixelImage narrow = Pictures.Noise(40, 30, SampleProfiles.FormatOf(profile)).WithProfile(profile);
        PixelFormat format = narrow.Format switch
        {
            PixelFormat.Gray8 => PixelFormat.Gray16,
            PixelFormat.Rgb24 => PixelFormat.Rgb48,
            _ => PixelFormat.Cmyk64,
        };

        PixelImage wide = new PixelImage([.. narrow.Pixels.SelectMany(value => (byte[])[value, value])], 40, 30, format)
            .WithProfile(profile).ToSrgb();

        ushort[] samples = MemoryMarshal.Cast<byte, ushort>(wide.Pixels).ToArray();
        Assert.That(samples.Count(sample => sample % 257 != 0), Is.GreaterThan(samples.Length / 2));
        Assert.That(
            LittleCms.MeanError([.. samples.Select(sample => (byte)((sample + 128) / 257))], narrow.ToSrgb().Pixels), Is.LessThan(0.5));
    }

    [Test]
    public void SrgbIsDroppedAndChangesNoPixel([Values(PixelFormat.Rgb24, PixelFormat.Gray8)] PixelFormat format)
    {
        byte[] jpeg = Specimens.Make(
            new EncodeOptions { Lossless = LosslessMode.Residual, Metadata = JpegMetadata.Empty.WithIccProfile(SampleProfiles.Srgb) },
            format);

        PixelImage image = Jpeg.Decode(jpeg, Converting);

        Assert.That(image.Pixels, Is.EqualTo(Pictures.Scene(45, 38, format).Pixels));
        Assert.That((image.IsExact, image.Metadata.IccProfile.IsEmpty, image.Warnings.Count), Is.EqualTo((true, true, 0)));
    }

    [Test]
    public void ALosslessFileIsRestoredAndThenConverted()
    {
        PixelImage original = Pictures.Scene(45, 38, PixelFormat.Rgba32).WithProfile(SampleProfiles.DisplayP3);
        byte[] jpeg = Jpeg.Encode(original.View, new EncodeOptions { Lossless = LosslessMode.Residual, Metadata = original.Metadata });

        Ways.AllGive(jpeg, original.ToSrgb(), [], Converting, mostAtOnce: 50);
        Assert.That(Jpeg.Decode(jpeg, Converting).IsExact, Is.False);
    }

    [Test]
    public void GreyWithAlphaTakesAGreyProfile()
    {
        byte gray = new PixelImage([100], 1, 1, PixelFormat.Gray8).WithProfile(SampleProfiles.Gray).ToSrgb().Pixels[0];

        PixelImage image = new PixelImage([100, 100, 100, 9], 1, 1, PixelFormat.Rgba32).WithProfile(SampleProfiles.Gray).ToSrgb();

        Assert.That(gray, Is.EqualTo(119));
        Assert.That(image.Pixels, Is.EqualTo(new[] { gray, gray, gray, 9 }));
    }

    [Test]
    public void CmykWithoutAProfileTakesThePlainFormula()
    {
        byte[] jpeg = Specimens.All["ycck"];

        Ways.AllGive(jpeg, Jpeg.Decode(jpeg, new DecodeOptions { Format = PixelFormat.Rgb24 }), [], Converting, mostAtOnce: 50);
    }

    [TestCaseSource(nameof(Unusable))]
    public void AnUnusableProfileGivesAWarningAndTheUnconvertedPicture(string reason, byte[] profile)
    {
        byte[] jpeg = SampleProfiles.WithChunk(Specimens.Common["baseline"], profile);

        PixelImage image = Jpeg.Decode(jpeg, Converting);

        Ways.AllGive(jpeg, Jpeg.Decode(jpeg), [JpegWarningKind.UnusableProfile], Converting, mostAtOnce: 50);
        Assert.That(image.Warnings.Single().Message, Does.Contain(reason));
    }

    [Test]
    public void AMissingChunkIsNamed() => Assert.That(
        Jpeg.Decode(SampleProfiles.WithChunk(Specimens.All["ycck"], SampleProfiles.Cmyk[..200], chunks: 2), Converting)
            .Warnings.Select(warning => warning.Message),
        Has.One.Contains("not applied: some of its chunks are missing"));

    [Test]
    public void ConversionFollowsFitting()
    {
        byte[] jpeg = File(SampleProfiles.Cmyk);
        var fitting = new DecodeOptions { Fit = new Size(20, 20) };

        Assert.That(
            Jpeg.Decode(jpeg, fitting with { ConvertToSrgb = true }).Pixels, Is.EqualTo(Jpeg.Decode(jpeg, fitting).ToSrgb().Pixels));
    }

    [Test]
    public void ContradictionsAreRefused()
    {
        byte[] jpeg = File(SampleProfiles.Cmyk);

        Assert.That(() => Jpeg.Decode(jpeg, Converting with { Format = PixelFormat.Cmyk32 }), Throws.ArgumentException);
        Assert.That(() => Jpeg.DecodePlanes(jpeg, Converting), Throws.ArgumentException);
    }

    [Test]
    public void TheCacheKeepsTheLatestWithinItsBounds()
    {
        var cache = new TransformCache(mostProfiles: 2, mostBytes: 2000);
        SrgbTransform p3 = cache.For(SampleProfiles.DisplayP3), gray = cache.For(SampleProfiles.Gray);
        byte[] large = [.. SampleProfiles.Srgb, .. new byte[2000]];

        Assert.That(cache.For(large), Is.Not.SameAs(cache.For(large)));
        Assert.That(cache.For(SampleProfiles.DisplayP3), Is.SameAs(p3));
        cache.For(SampleProfiles.Srgb);
        Assert.That(cache.For(SampleProfiles.DisplayP3), Is.SameAs(p3));
        Assert.That(cache.For(SampleProfiles.Gray), Is.Not.SameAs(gray));
        cache.For(large.AsSpan(0, 1990));
        Assert.That(cache.For(SampleProfiles.DisplayP3), Is.Not.SameAs(p3));
    }

    private static void AgreesWithLittleCms(byte[] profile)
    {
        PixelImage image = Pictures.Noise(150, 100, SampleProfiles.FormatOf(profile)).WithProfile(profile);

        PixelImage converted = image.ToSrgb();

        Assert.That(converted.Warnings, Is.Empty);
        Assert.That(LittleCms.MeanError(converted.Pixels, LittleCms.ToSrgb(image, profile)), Is.LessThan(0.3));
    }

    private static byte[] File(byte[] profile, int width = 45, int height = 38) => Specimens.Make(
        new EncodeOptions { Metadata = JpegMetadata.Empty.WithIccProfile(profile) }, SampleProfiles.FormatOf(profile), width, height);

    private static TestCaseData Case(string reason, byte[] profile) => new TestCaseData(reason, profile).SetArgDisplayNames(reason);

    private static byte[] Patched(int at, ReadOnlySpan<byte> bytes)
    {
        byte[] profile = SampleProfiles.DisplayP3;
        bytes.CopyTo(profile.AsSpan(at));
        return profile;
    }
}
