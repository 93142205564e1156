using CsCheck;
using Rectangle = System.Drawing.Rectangle;
using Size = System.Drawing.Size;

namespace JpegIntDct.Tests;

public class FitTests
{
    private static IEnumerable<string> Kinds => Specimens.All.Keys;

    [TestCase(400, 300, 40, 40, FitMode.Inside, 40, 30)]
    [TestCase(300, 400, 40, 40, FitMode.Inside, 30, 40)]
    [TestCase(300, 200, 100, int.MaxValue, FitMode.Inside, 100, 67)]
    [TestCase(300, 100, 100, 100, FitMode.Inside, 100, 33)]
    [TestCase(200, 101, 100, 100, FitMode.Inside, 100, 51)]
    [TestCase(900, 2, 30, 30, FitMode.Inside, 30, 1)]
    [TestCase(300, 200, 1, 1, FitMode.Inside, 1, 1)]
    [TestCase(30, 20, 100, 100, FitMode.Inside, 30, 20)]
    [TestCase(400, 300, 40, 40, FitMode.Cover, 40, 40)]
    [TestCase(400, 300, 90, 11, FitMode.Cover, 90, 11)]
    [TestCase(400, 30, 40, 40, FitMode.Cover, 40, 30)]
    [TestCase(30, 20, 100, 100, FitMode.Cover, 30, 20)]
    public void SidesAreRoundedAndAFlatPictureStaysFlat(int width, int height, int boxWidth, int boxHeight, FitMode mode, int x, int y)
    {
        var flat = new PixelImage([.. Enumerable.Repeat((byte)201, 3 * width * height)], width, height, PixelFormat.Rgb24);
        var box = new Size(boxWidth, boxHeight);

        PixelImage decoded = Jpeg.Decode(Jpeg.Encode(flat.View), new DecodeOptions { Fit = box, FitMode = mode });

        foreach (PixelImage image in (PixelImage[])[decoded, flat.Fit(box, mode)])
        {
            Assert.That((image.Width, image.Height), Is.EqualTo((x, y)));
            Assert.That(image.Pixels.Distinct(), Is.EqualTo(new byte[] { 201 }));
        }
    }

    [Test]
    public void APhotographIsCloseToImageMagicks(
        [Values("700x700", "307x307", "150x150", "77x77", "31x31", "150x150^", "100x31^")] string geometry)
    {
        byte[] jpeg = Jpeg.Encode(Pictures.Load(Corpus.PathOf("photos/kodak23.png")).View, new EncodeOptions { Quality = 90 });
        string size = geometry.TrimEnd('^');
        var box = new Size(int.Parse(size.Split('x')[0], null), int.Parse(size.Split('x')[1], null));
        FitMode mode = size == geometry ? FitMode.Inside : FitMode.Cover;
        string crop = mode == FitMode.Cover ? $"-gravity center -extent {size}" : "";

        byte[] expected = Outside.Run("convert", $"jpg:- -filter Lanczos -resize {geometry} {crop} -depth 8 rgb:-", jpeg).Output;

        Assert.That(Pictures.Psnr(Jpeg.Decode(jpeg, new DecodeOptions { Fit = box, FitMode = mode }).Pixels, expected), Is.GreaterThan(45));
        Assert.That(Pictures.Psnr(Jpeg.Decode(jpeg).Fit(box, mode).Pixels, expected), Is.GreaterThan(48));
    }

    /// <summary>The sides are those at which each size of inverse DCT is first used.</summary>
    [Test]
    public void AZonePlateShowsNoMoire([Values(400, 204, 128, 76, 25)] int side)
    {
        byte[] small = Jpeg.Decode(ZonePlate.File, new DecodeOptions { Fit = new Size(side, side) }).Pixels;

        Assert.That(ZonePlate.Moire(small, side), Is.LessThan(1.5));
        Assert.That(small[(side * (side / 2)) + (side / 2)], Is.GreaterThan(145), "The centre is bright.");
    }

    [Test]
    public void EveryKindOfFileFitsInEveryWay(
        [ValueSource(nameof(Kinds))] string kind, [Values(FitMode.Inside, FitMode.Cover)] FitMode mode)
    {
        byte[] jpeg = Specimens.All[kind];
        PixelImage whole = Jpeg.Decode(jpeg);
        var options = new DecodeOptions { Fit = new Size(whole.Width / 2, whole.Height / 3), FitMode = mode };

        PixelImage image = Jpeg.Decode(jpeg, options);

        byte[] into = new byte[image.Pixels.Length];
        Jpeg.Decode(jpeg, into, options);
        using var reader = JpegReader.Open(new TrickleStream(jpeg, 7), options);
        var rows = new MemoryStream();
        for (byte[] row = new byte[image.Stride]; reader.ReadRows(row) > 0;)
        {
            rows.Write(row);
        }

        PixelImage awaited = Jpeg.DecodeAsync(new TrickleStream(jpeg, 7, isAsync: true), options).Result;
        byte[][] ways = [into, rows.ToArray(), awaited.Pixels, Jpeg.Decode(jpeg, options with { Threads = 2 }).Pixels];
        Assert.That(ways.Select(pixels => Pictures.Hash(pixels)), Is.All.EqualTo(Pictures.Hash(image.Pixels)));
        Assert.That((image.Format, image.BitsPerSample, image.IsExact), Is.EqualTo((whole.Format, whole.BitsPerSample, false)));
        Assert.That(Pictures.Psnr(image.Pixels, whole.Fit(options.Fit.Value, mode).Pixels), Is.GreaterThan(33));
    }

    [TestCaseSource(nameof(Kinds))]
    public void CoveringWithoutShrinkingIsACrop(string kind)
    {
        byte[] jpeg = Specimens.All[kind];
        PixelImage whole = Jpeg.Decode(jpeg);
        var box = new Size(whole.Width / 2, 9999);

        Assert.That(
            Pictures.Hash(Jpeg.Decode(jpeg, new DecodeOptions { Fit = box, FitMode = FitMode.Cover }).Pixels),
            Is.EqualTo(Pictures.Hash(whole.Fit(box, FitMode.Cover).Pixels)));
    }

    [Test]
    public void TheBoxIsForTheUprightImage([Values] JpegOrientation orientation, [Values(FitMode.Inside, FitMode.Cover)] FitMode mode)
    {
        var tagged = new EncodeOptions { Metadata = JpegMetadata.Empty.WithOrientation(orientation) };
        byte[] jpeg = Specimens.Make(tagged, PixelFormat.Gray8, 90, 62);
        var options = new DecodeOptions { Fit = new Size(31, 18), FitMode = mode, AutoOrient = true };
        PixelImage expected = Jpeg.Decode(jpeg, new DecodeOptions { AutoOrient = true }).Fit(options.Fit.Value, mode);

        PixelImage upright = Jpeg.Decode(jpeg, options), stored = Jpeg.Decode(jpeg, options with { AutoOrient = false });

        Assert.That((upright.Width, upright.Height), Is.EqualTo((expected.Width, expected.Height)));
        Assert.That(Pictures.Psnr(upright.Pixels, expected.Pixels), Is.GreaterThan(43));
        Assert.That(orientation >= JpegOrientation.Transpose ? stored.Height : stored.Width, Is.EqualTo(upright.Width));
        Assert.That(stored.Metadata.Orientation, Is.EqualTo(orientation));
    }

    [Test]
    public void AnyRegionOfAnySamplingIsFitted() => Seeded.Holds(Gen.Select(Gen.Enum<ChromaSampling>(), Gen.Int), test =>
    {
        (ChromaSampling sampling, int seed) = test;
        (var random, var mode) = (new Random(seed), (FitMode)(seed & 1));
        byte[] jpeg = Specimens.Make(new EncodeOptions { Sampling = sampling }, width: 301, height: 173);
        var region = Rectangle.FromLTRB(random.Next(100), random.Next(60), random.Next(200, 302), random.Next(120, 174));
        var box = new Size(1 + random.Next(1 << random.Next(9)), 1 + random.Next(1 << random.Next(9)));

        PixelImage image = Jpeg.Decode(jpeg, new DecodeOptions { Region = region, Fit = box, FitMode = mode });

        PixelImage expected = Jpeg.Decode(jpeg, new DecodeOptions { Region = region }).Fit(box, mode);
        Assert.That(Pictures.Psnr(image.Pixels, expected.Pixels), Is.GreaterThan(35));
    });

    [Test]
    public void AnImageThatFitsIsNotTouched()
    {
        byte[] jpeg = Specimens.All["residual"];
        PixelImage whole = Jpeg.Decode(jpeg), fitted = Jpeg.Decode(jpeg, new DecodeOptions { Fit = new Size(24, 100) });

        Assert.That(fitted.IsExact && fitted.Pixels.SequenceEqual(whole.Pixels));
        Assert.That(whole.Fit(new Size(24, 18)), Is.SameAs(whole));
    }

    [Test]
    public void CoefficientsFitAsTheirFileDoes()
    {
        byte[] jpeg = Specimens.Common["progressive"];
        var options = new DecodeOptions { Fit = new Size(7, 7) };

        Assert.That(Jpeg.Decode(Jpeg.ReadCoefficients(jpeg), options).Pixels, Is.EqualTo(Jpeg.Decode(jpeg, options).Pixels));
    }

    [Test]
    public void ColourUnderTransparentPixelsDoesNotShow()
    {
        byte[] pixels = [.. Enumerable.Range(0, 64 * 64).SelectMany(i => i % 2 == 0 ? (byte[])[200, 10, 30, 255] : [0, 255, 0, 0])];

        byte[][] fitted = [.. new PixelImage(pixels, 64, 64, PixelFormat.Rgba32).Fit(new Size(8, 8)).Pixels.Chunk(4)];

        Assert.That(fitted.Select(pixel => pixel[..3]), Is.All.EqualTo(new byte[] { 200, 10, 30 }));
        Assert.That(fitted.Select(pixel => pixel[3]), Is.All.InRange(118, 137));
    }

    [Test]
    public void ACropDropsThePreviewAndTheSizeTagsFollow()
    {
        byte[] jpeg = Specimens.Make(new EncodeOptions { Metadata = JpegMetadata.Empty.WithExif(Tagged.ExifWithThumbnail()) });

        PixelImage image = Jpeg.Decode(jpeg, new DecodeOptions { Fit = new Size(21, 9), FitMode = FitMode.Cover });

        Assert.That(image.Metadata.Exif.Span.IndexOf("SECRET"u8), Is.Negative);
        Assert.That(image.Metadata.Exif.Span.IndexOf(Tagged.Entry(0xA002, 4, 1, 21)), Is.Positive);
    }

    [Test]
    public void DamageIsStillReported() => Assert.That(
        Jpeg.Decode(Specimens.Common["baseline"].AsSpan()[..^200], new DecodeOptions { Fit = new Size(9, 9) }).Warnings.Select(w => w.Kind),
        Does.Contain(JpegWarningKind.Truncated));

    [Test]
    public void ContradictionsAreRefused()
    {
        byte[] jpeg = Specimens.Common["baseline"];
        var options = new DecodeOptions { Fit = new Size(9, 9) };

        Assert.That(() => options with { Fit = new Size(9, 0) }, Throws.TypeOf<ArgumentOutOfRangeException>());
        Assert.That(() => Jpeg.Decode(jpeg, options with { ScaleEighths = 4 }), Throws.ArgumentException);
        Assert.That(() => Jpeg.DecodePlanes(jpeg, options), Throws.ArgumentException);
        Assert.That(() => Jpeg.Decode(jpeg, options with { Limits = new() { MaxPixels = 1000 } }), Throws.TypeOf<JpegLimitException>());
    }
}
