using System.Drawing;
using CsCheck;
using JpegIntDct.Frames;
using JpegIntDct.Lossless;
using static JpegIntDct.Tests.Lossless.Files;

namespace JpegIntDct.Tests.Lossless;

public class RoundTripTests
{
    [Test]
    public void AnyPictureComesBackExactly([Values(LosslessMode.Residual, LosslessMode.Lifting)] LosslessMode mode) => Seeded.Holds(
        Gen.Select(
            Gen.Enum<Content>(), Gen.Int[1, 140], Gen.Int[1, 140], Formats, Gen.Int[0, 40], Gen.Int[1, 100], Gen.Enum<ChromaSampling>()),
        sample =>
        {
            (Content content, int width, int height, PixelFormat format, int bits, int quality, ChromaSampling sampling) = sample;
            PixelImage image = Drawings.Make(content, width, height, format, bits <= 8 * format.BytesPerSample() ? bits : 0, seed: quality);
            byte[] file = InStrips(
                image, new EncodeOptions { Lossless = mode, Quality = quality, Sampling = sampling, Progressive = quality % 4 == 0 });
            PixelImage restored = Jpeg.Decode(file);
            byte[] redFirst = format.IsBlueFirst()
                ? [.. image.Pixels.Chunk(format.Channels()).SelectMany(p => (byte[])[p[2], p[1], p[0], .. p[3..]])]
                : image.Pixels;
            AssertExact(restored,
                new PixelImage(redFirst, width, height, SampleLayout.Of(format, 8).Format) { BitsPerSample = image.BitsPerSample });
            Assert.That((Jpeg.ReadInfo(file).PixelFormat, Jpeg.ReadInfo(file).Lossless), Is.EqualTo((restored.Format, mode)));
        },
        250);

    [TestCase(1, 1)]
    [TestCase(65535, 1)]
    [TestCase(1, 65535)]
    [TestCase(600, 530)]
    public void ExtremeShapesComeBack(int width, int height)
    {
        PixelImage image = Drawings.Make(Content.Mixed, width, height);
        AssertExact(Jpeg.Decode(Jpeg.Encode(image.View, Residual)), image);
    }

    [Test]
    public void SamplesAboveTheirStatedDepthAreKept()
    {
        var image = new PixelImage(Drawings.Make(Content.Photo, 40, 30, PixelFormat.Rgba64).Pixels, 40, 30, PixelFormat.Rgba64)
        {
            BitsPerSample = 12,
        };
        AssertExact(Jpeg.Decode(Jpeg.Encode(image.View, Residual)), image);
    }

    [Test]
    public async Task EveryDecodingOverloadRestores(
        [Values(PixelFormat.Rgb24, PixelFormat.Rgba64)] PixelFormat format, [Values] bool progressive)
    {
        PixelImage image = Drawings.Make(Content.Mixed, 40, 600, format);
        foreach (PixelImage restored in await DecodeEveryWay(InStrips(image, Residual with { Progressive = progressive })))
        {
            AssertExact(restored, image);
        }
    }

    [Test]
    public async Task RestoredPixelsCanBeTurnedUpright()
    {
        var stored = new PixelView([1, 200, 3, 90, 5, 60], 3, 2, PixelFormat.Gray8);
        byte[] file = Jpeg.Encode(stored, Residual with { Metadata = JpegMetadata.Empty.WithExif(Tagged.Exif(orientation: 6)) });
        foreach (PixelImage image in await DecodeEveryWay(file, new DecodeOptions { AutoOrient = true }))
        {
            AssertExact(image, new PixelImage([90, 1, 5, 200, 60, 3], 2, 3, PixelFormat.Gray8));
        }
    }

    [Test]
    public async Task EveryEncodingOverloadGivesTheSameBytes()
    {
        PixelImage image = Drawings.Make(Content.Text, 600, 450, PixelFormat.Bgra32);
        byte[] expected = Jpeg.Encode(image.View, Residual);
        byte[] padded = [.. image.Pixels.Chunk(image.Stride).SelectMany(row => row.Append((byte)7))];
        AssertSame(Jpeg.Encode(new PixelView(padded, 600, 450, image.Format, image.Stride + 1), Residual with { Threads = 2 }), expected);

        using MemoryStream whole = new(), byRows = new();
        Assert.That((await Jpeg.EncodeAsync(image, whole, Residual)).BytesWritten, Is.EqualTo(expected.Length));
        using var writer = new JpegWriter(byRows, 600, 450, image.Format, Residual);
        Array.ForEach([.. image.Pixels.Chunk(7 * image.Stride)], rows => writer.WriteRows(rows));
        writer.Finish();
        AssertSame(whole.ToArray(), expected);
        AssertSame(byRows.ToArray(), expected);
        AssertExact(Jpeg.Decode(Jpeg.ToCoefficients(image.View, Residual), new DecodeOptions { Format = image.Format }), image);
    }

    [Test]
    public void TheReaderRestoresRowByRow([Values(1, 2)] int threads)
    {
        PixelImage image = Drawings.Make(Content.Photo, 30, 200, PixelFormat.Rgb48, 12);
        using var reader = JpegReader.Open(new MemoryStream(InStrips(image)), new DecodeOptions { Threads = threads });
        Assert.That((reader.Format, reader.Info.PixelFormat, reader.BitsPerSample), Is.EqualTo((image.Format, image.Format, 12)));
        byte[] pixels = new byte[image.Pixels.Length];
        while (reader.Row < 200)
        {
            Assert.That(reader.IsExact, Is.False);
            reader.ReadRows(pixels.AsSpan(reader.Row * image.Stride, 25 * image.Stride));
        }

        Assert.That(reader.IsExact);
        AssertSame(pixels, image.Pixels);
    }

    [Test]
    public void ARegionIsExact()
    {
        PixelImage image = Drawings.Make(Content.Mixed, 50, 200, PixelFormat.Rgba32);
        byte[] file = InStrips(image);
        Seeded.Holds(Gen.Select(Gen.Int[0, 49], Gen.Int[0, 199], Gen.Int[1, 50], Gen.Int[1, 200]), sample =>
        {
            var region = Rectangle.Intersect(new(sample.Item1, sample.Item2, sample.Item3, sample.Item4), new(0, 0, 50, 200));
            byte[] expected = [.. image.Pixels.Chunk(image.Stride).Take(region.Top..region.Bottom)
                .SelectMany(row => row[(4 * region.Left)..(4 * region.Right)])];
            AssertExact(Jpeg.Decode(file, new DecodeOptions { Region = region }),
                new PixelImage(expected, region.Width, region.Height, image.Format));
        }, 30);
    }

    [TestCase(PixelFormat.Gray8, new byte[] { 9 }, PixelFormat.Bgra32, new byte[] { 9, 9, 9, 255 }, true)]
    [TestCase(PixelFormat.Rgb24, new byte[] { 1, 2, 3 }, PixelFormat.Bgr24, new byte[] { 3, 2, 1 }, true)]
    [TestCase(PixelFormat.Rgb24, new byte[] { 1, 2, 3 }, PixelFormat.Rgba64, new byte[] { 1, 0, 2, 0, 3, 0, 255, 0 }, true)]
    [TestCase(PixelFormat.Rgba32, new byte[] { 1, 2, 3, 4 }, PixelFormat.Rgb24, new byte[] { 1, 2, 3 }, false)]
    [TestCase(PixelFormat.Rgba64, new byte[] { 1, 1, 2, 2, 3, 3, 255, 255 }, PixelFormat.Bgra32, new byte[] { 3, 2, 1, 255 }, false)]
    public void AnotherFormatIsExactOnlyIfItHoldsEverything(PixelFormat own, byte[] pixel, PixelFormat asked, byte[] expected, bool isExact)
    {
        PixelImage image = Jpeg.Decode(Jpeg.Encode(new PixelView(pixel, 1, 1, own), Residual), new DecodeOptions { Format = asked });
        Assert.That(image.Pixels, Is.EqualTo(expected));
        Assert.That(image.IsExact, Is.EqualTo(isExact));
    }

    [Test]
    public async Task ScalingAndGreyComeFromTheBase()
    {
        byte[] file = Jpeg.Encode(Drawings.Make(Content.Photo, 40, 40, PixelFormat.Rgba32).View, Residual);
        foreach (DecodeOptions options in (DecodeOptions[])[new() { ScaleEighths = 4 }, new() { Format = PixelFormat.Gray8 }])
        {
            PixelImage expected = Jpeg.Decode(
                file, options with { IgnoreOwnSegments = true, Format = options.Format ?? PixelFormat.Rgba32 });
            foreach (PixelImage image in await DecodeEveryWay(file, options))
            {
                Assert.That((image.IsExact, image.Warnings.Count), Is.EqualTo((false, 0)));
                AssertSame(image.Pixels, expected.Pixels);
            }
        }
    }

    [Test]
    public void TheBaseIsTheOrdinaryFileAndKeepsTheMetadata()
    {
        PixelImage image = Drawings.Make(Content.Photo, 70, 50);
        var options = new EncodeOptions
        {
            Quality = 90,
            OptimizeHuffman = true,
            Metadata = JpegMetadata.Empty.WithIccProfile(Tagged.Icc(70_000)),
        };
        byte[] file = Jpeg.Encode(image.View, options with { Lossless = LosslessMode.Residual });
        AssertSame(Rewritten(file, c => c.Metadata = c.Metadata.Without(LosslessData.Owns), options with { Metadata = null }),
            Jpeg.Encode(image.View, options));
    }

    [Test]
    public void TheBaseShowsTransparencyAsWhite()
    {
        byte[] file = Jpeg.Encode(new PixelView(new byte[8 * 8 * 4], 8, 8, PixelFormat.Rgba32), Residual);
        Assert.That(Jpeg.Decode(file, BaseOnly).Pixels, Is.All.EqualTo(255));
    }

    [Test]
    public void TheBaseMayHaveAnyTransformOrColourSpace()
    {
        PixelImage image = Drawings.Make(Content.Photo, 45, 37);
        EncodeOptions[] bases = [Residual with { Dct = Dct.Parse("ortho24") }, Residual with { ColorSpace = JpegColorSpace.Gray },
            Residual with { Arithmetic = true }];
        Array.ForEach(
            bases, options => AssertExact(Jpeg.Decode(Jpeg.Encode(image.View, options), new DecodeOptions { Dct = Dct.Fast }), image));
    }

    [Test]
    public void SavingAgainDoesNotCarryTheOldSegments()
    {
        PixelImage first = Jpeg.Decode(Jpeg.Encode(Drawings.Make(Content.Photo, 20, 20).View, Residual)),
            second = Drawings.Make(Content.Text, 20, 20);
        Assert.That(Jpeg.ReadInfo(Jpeg.Encode(second.View, new EncodeOptions { Metadata = first.Metadata }))
            .Metadata.Segments.Any(OwnSegment.Is), Is.False);
        AssertExact(Jpeg.Decode(Jpeg.Encode(second.View, Residual with { Metadata = first.Metadata })), second);
    }

    [Test]
    public void ABaseThatWouldNotOpenEverywhereIsRefused()
    {
        Assert.Throws<ArgumentException>(() => Jpeg.Encode(Pictures.Noise(4, 4, PixelFormat.TwoChannel16).View, Residual));
        EncodeOptions[] refused =
            [Residual with { Precision = 12 }, Residual with { Predictor = 1 }, Residual with { OmitTables = true },
                Residual with { ColorSpace = JpegColorSpace.Unknown }];
        foreach (EncodeOptions options in refused)
        {
            Assert.Throws<ArgumentException>(() => Jpeg.Encode(Pictures.Noise(4, 4).View, options));
            Assert.Throws<ArgumentException>(() => new JpegWriter(Stream.Null, 4, 4, PixelFormat.Rgb24, options).Dispose());
        }
    }
}
