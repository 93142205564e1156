using System.Drawing;
using CsCheck;
using static JpegIntDct.Tests.Lossless.Xt.XtFiles;

namespace JpegIntDct.Tests.Lossless.Xt;

public class XtRoundTripTests
{
    [Test]
    public void EveryWayOfDecodingRestoresTheOriginal() => Seeded.Holds(
        Gen.Select(AnyImage(Gen.Int[4, 16].Select(bits => Math.Max(bits, 8))), Gen.Bool, Gen.Bool),
        it =>
        {
            (PixelImage image, bool lifts, bool progressive) = it;
            EncodeOptions options = (lifts && image.BitsPerSample == 8 ? Lifting : Residual) with { Progressive = progressive };
            byte[] file = Jpeg.Encode(image.View, options);
            Array.ForEach(Files.DecodeEveryWay(file).Result, restored => Files.AssertExact(restored, image));
            Ways.AllGive(file, image, [], mostAtOnce: 7);
            JpegInfo info = Jpeg.ReadInfo(file);
            Assert.That((info.Lossless, info.PixelFormat, info.Precision), Is.EqualTo((options.Lossless, image.Format, 8)));
            Assert.That(info.Sampling, Is.Null.Or.EqualTo(ChromaSampling.Yuv444));
        },
        count: 40);

    [Test]
    public void TheBytesDoNotDependOnThreadsOrOnHowThePixelsCome([Values(LosslessMode.Xt, LosslessMode.XtLifting)] LosslessMode mode)
    {
        PixelImage image = Draw(203, 301, false, 8);
        var options = new EncodeOptions { Lossless = mode };
        byte[] file = Jpeg.Encode(image.View, options), blueFirst = [.. image.Pixels.Chunk(3).SelectMany(pixel => pixel.Reverse())];
        byte[] wide = [.. image.Pixels.SelectMany(sample => (byte[])[sample, 0])];
        Files.AssertSame(Jpeg.Encode(image.View, options with { Threads = 2 }), file);
        Files.AssertSame(Jpeg.Encode(new PixelView(blueFirst, 203, 301, PixelFormat.Bgr24), options), file);
        Files.AssertSame(Jpeg.Encode(new PixelView(wide, 203, 301, PixelFormat.Rgb48) { BitsPerSample = 8 }, options), file);
        Files.AssertSame(Jpeg.Decode(file, new DecodeOptions { Format = PixelFormat.Bgr24 }).Pixels, blueFirst);
    }

    [Test]
    public void ARegionIsExactAndOtherSamplesAreNot()
    {
        PixelImage image = Draw(60, 50, false, 12);
        byte[] file = Jpeg.Encode(image.View, Residual);
        PixelImage part = Jpeg.Decode(file, new DecodeOptions { Region = new Rectangle(9, 17, 20, 5) });
        Assert.That(part.IsExact);
        Files.AssertSame(part.Pixels, [.. image.Pixels.Chunk(image.Stride).Skip(17).Take(5).SelectMany(row => row[(6 * 9)..(6 * 29)])]);
        DecodeOptions[] others =
            [new() { Format = PixelFormat.Rgb24 }, new() { Format = PixelFormat.Gray8 }, new() { ScaleEighths = 4 }, Files.BaseOnly];
        Assert.That(others.Select(options => Jpeg.Decode(file, options)).Select(other => (other.IsExact, other.Warnings.Count)),
            Is.All.EqualTo((false, 0)));
    }

    [Test]
    public void AQualityThatIsSetPicksTheBase()
    {
        JpegInfo info = Jpeg.ReadInfo(Jpeg.Encode(Draw(30, 20, false, 8).View, Residual with { Quality = 75 }));
        Assert.That(info.QuantizationTables[0], Is.EqualTo(StandardTables.Luminance(75)));
    }

    [Test]
    public void AFlatColourNeedsNoResidual() => Seeded.Holds(
        Gen.Byte.Array[3],
        color =>
        {
            // One end-of-block code, of one bit, for each of 3 × 1024 blocks.
            var image = new PixelImage([.. Enumerable.Repeat(color, 256 * 256).SelectMany(pixel => pixel)], 256, 256, PixelFormat.Rgb24);
            Assert.That(Parts.Of(Jpeg.Encode(image.View, Residual)).Single(part => IsBox(part, "RESI")), Has.Length.LessThan(384 + 300));
        },
        count: 20);

    [Test]
    public void MetadataIsKeptButNotAnotherFilesBoxes()
    {
        PixelImage first = Jpeg.Decode(
            Jpeg.Encode(Draw(30, 20, false, 8).View, Residual with { Metadata = JpegMetadata.Empty.WithComments("Kept") }));
        PixelImage other = Draw(30, 20, false, 8, seed: 2);
        PixelImage second = Jpeg.Decode(Jpeg.Encode(other.View, Residual with { Metadata = first.Metadata }));
        Files.AssertExact(second, other);
        Assert.That(second.Metadata.Comments, Is.EqualTo(["Kept"]));
        Assert.That(Parts.Of(Jpeg.Encode(other.View, new EncodeOptions { Metadata = first.Metadata })).Select(part => Parts.MarkerOf(part)),
            Has.None.EqualTo(0xEB));
    }

    [TestCase(LosslessMode.Xt, PixelFormat.Rgba32, 8, "alpha.*--lossless residual")]
    [TestCase(LosslessMode.XtLifting, PixelFormat.Cmyk32, 8, "CMYK.*LosslessMode.Residual")]
    [TestCase(LosslessMode.Xt, PixelFormat.TwoChannel16, 8, "Predictor")]
    [TestCase(LosslessMode.Xt, PixelFormat.Gray8, 4, "8 to 16 bits")]
    [TestCase(LosslessMode.XtLifting, PixelFormat.Rgb48, 16, "8-bit.*--lossless xt ")]
    [TestCase(LosslessMode.Xt, PixelFormat.Gray16, 12, "above 4095")]
    public void WhatItCannotKeepIsRefused(LosslessMode mode, PixelFormat format, int bits, string reason) => Assert.That(
        () => Jpeg.Encode(Pictures.Noise(9, 9, format).View with { BitsPerSample = bits }, new EncodeOptions { Lossless = mode }),
        Throws.ArgumentException.With.Message.Match(reason));

    [Test]
    public void AnArithmeticBaseIsRefused() => Assert.That(
        () => Jpeg.Encode(Draw(9, 9, true, 8).View, Residual with { Arithmetic = true }),
            Throws.ArgumentException.With.Message.Contain("Huffman"));
}
