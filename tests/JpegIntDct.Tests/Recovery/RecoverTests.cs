using System.Drawing;
using CsCheck;

namespace JpegIntDct.Tests;

public class RecoverTests
{
    private static readonly PixelImage Landscape = Pictures.Load(Repository.PathOf("testimages/landscape.png"));

    [Test]
    public void TheOriginalComesBack([Values] ChromaSampling sampling, [Values(15, 50, 85)] int quality)
    {
        byte[] original = Jpeg.Encode(
            Pictures.Scene(163, 117).View, new EncodeOptions { Sampling = sampling, Quality = quality, OptimizeHuffman = true });
        JpegInfo expected = Jpeg.ReadInfo(original), actual = Jpeg.ReadInfo(RecoversExactly(original));
        Assert.That(actual.Components, Is.EqualTo(expected.Components));
        Assert.That(actual.QuantizationTables, Is.EqualTo(expected.QuantizationTables));
    }

    [Test]
    public void ClippedPicturesComeBack(
        [Values(HardPicture.Overexposed, HardPicture.Text)] HardPicture sort,
            [Values(PixelFormat.Gray8, PixelFormat.Rgb24)] PixelFormat format) =>
        RecoversExactly(Jpeg.Encode(sort.Draw(120, 88, format, seed: 2).View, new EncodeOptions { OptimizeHuffman = true }));

    /// <summary>Only blue is measured in such a sky, and all pixels of a flat block have the same rounding error.</summary>
    [Test]
    public void AFlatSkyWithTwoClippedChannelsComesBack([Values(50, 85)] int quality)
    {
        var sky = new PixelImage(
            [.. Landscape.Pixels.Select((sample, i) => (byte)Math.Min(sample * (i % 3 == 2 ? 1 : 2), 255))], 480, 320, PixelFormat.Rgb24);
        RecoverResult result = Jpeg.Recover(Jpeg.Decode(Jpeg.Encode(sky.View, new EncodeOptions { Quality = quality })).View);
        Assert.That(result.ExactBlocks, Is.AtLeast(0.998 * result.TotalBlocks));
    }

    [Test]
    public void AnyTablesAreFound() => Seeded.Holds(
        Gen.Select(Gen.Int[0, 999], Gen.Int[2, 3], Gen.OneOf(ChromaSampling.Yuv444, ChromaSampling.Yuv420)),
        it =>
        {
            var random = new Random(it.Item1);
            int luma = it.Item3 == ChromaSampling.Yuv420 ? 2 : 1;
            byte[] original = Jpeg.Encode(Landscape.View, new EncodeOptions
            {
                OptimizeHuffman = true,
                Components = [new(1, luma, luma, 0), new(2, 1, 1, 1), new(3, 1, 1, it.Item2 - 1)],
                QuantizationTables =
                    [.. Enumerable.Range(0, 3).Select(_ =>
                        new QuantizationTable([.. Enumerable.Range(0, 64).Select(i => (ushort)(random.Next(5, 15) + (i / 3)))]))],
            });

            // A step that only one clipped block uses may be missed.
            RecoverResult result = Jpeg.Recover(Jpeg.Decode(original).View);
            Assert.That(result.ExactBlocks, Is.AtLeast(0.995 * result.TotalBlocks));
            Assert.That(result.Bytes, Has.Length.EqualTo(original.Length).Within(1).Percent);
        },
        count: 4);

    [TestCase(ChromaSampling.Yuv420, 75, 0.999)]
    [TestCase(ChromaSampling.Yuv422, 85, 0.999)]
    [TestCase(ChromaSampling.Yuv420, 90, 0.99)]
    [TestCase(ChromaSampling.Yuv444, 95, 0.97)]
    public void PhotographsComeBack(ChromaSampling sampling, int quality, double share)
    {
        var options = new EncodeOptions { Sampling = sampling, Quality = quality, OptimizeHuffman = true };
        foreach (PixelImage photo in Corpus.Files("photos", "kodak?3.png").Select(Pictures.Load))
        {
            byte[] original = Jpeg.Encode(photo.View, options);
            RecoverResult result = Jpeg.Recover(Jpeg.Decode(original).View);
            Assert.That(result.ExactBlocks, Is.AtLeast(share * result.TotalBlocks));
            Assert.That(result.Bytes, Has.Length.EqualTo(original.Length).Within(1).Percent);
        }
    }

    [Test]
    public void EveryLayoutOfPixelsGivesTheSameFile([Values(PixelFormat.Bgr24, PixelFormat.Bgra32, PixelFormat.Rgba32)] PixelFormat format)
    {
        byte[] original = Jpeg.Encode(Landscape.View, new EncodeOptions { OptimizeHuffman = true });
        RecoverResult result = Jpeg.Recover(Jpeg.Decode(original, new DecodeOptions { Format = format }).View);
        Assert.That(result.Bytes, Is.EqualTo(RecoversExactly(original)));
        Assert.That(result.Warnings, Is.Empty);
    }

    [Test]
    public void DeepSamplesMustBeStretchedBytes()
    {
        PixelImage image = Jpeg.Decode(Jpeg.Encode(Landscape.View));
        var deep =
            new PixelImage([.. image.Pixels.SelectMany(sample => new[] { sample, sample })], image.Width, image.Height, PixelFormat.Rgb48);
        Assert.That(Jpeg.Recover(deep.View).Outcome, Is.EqualTo(RecoverOutcome.Exact));
        deep.Pixels[0] ^= 1;
        Assert.That(Jpeg.Recover(deep.View).Outcome, Is.EqualTo(RecoverOutcome.NotJpeg));
    }

    [Test]
    public void GreyInColourPixelsMakesAGreyFileUnlessAProfileForbids()
    {
        PixelImage image = Jpeg.Decode(
            Jpeg.Encode(Landscape.View, new EncodeOptions { ColorSpace = JpegColorSpace.Gray }),
                new DecodeOptions { Format = PixelFormat.Rgb24 });
        RecoverResult[] results =
            [Jpeg.Recover(image.View),
                Jpeg.Recover(image.View, new RecoverOptions { Metadata = JpegMetadata.Empty.WithIccProfile(new byte[200]) })];
        Assert.That(results.Select(result => result.Outcome), Is.All.EqualTo(RecoverOutcome.Exact));
        Assert.That(results.Select(result => Jpeg.ReadInfo(result.Bytes).Components.Count), Is.EqualTo([1, 3]));
    }

    [Test]
    public void TransparencyIsNotDroppedInSilence()
    {
        PixelImage image = Jpeg.Decode(Jpeg.Encode(Landscape.View), new DecodeOptions { Format = PixelFormat.Rgba32 });
        image.Pixels[3] = 0;
        Assert.That(Jpeg.Recover(image.View).Warnings.Single().Kind, Is.EqualTo(JpegWarningKind.DataDropped));
    }

    [Test]
    public void OtherPicturesGiveNoFile()
    {
        byte[] jpeg = Jpeg.Encode(Landscape.View);
        PixelImage[] pictures =
        [
            Landscape, Pictures.Load(Repository.PathOf("testimages/screenshot.png")), Pictures.Scene(200, 100, PixelFormat.Gray8),
            new([.. Enumerable.Range(0, 1 << 16).Select(i => (byte)i)], 256, 256, PixelFormat.Gray8),
            Pictures.Noise(90, 90), HardPicture.Text.Draw(200, 100, seed: 2), Jpeg.Decode(jpeg, new DecodeOptions { ScaleEighths = 7 }),
            Jpeg.Decode(jpeg, new DecodeOptions { ScaleEighths = 4 }), Jpeg.Decode(jpeg, new DecodeOptions { ScaleEighths = 16 }),
        ];
        Assert.That(pictures.Select(picture => Jpeg.Recover(picture.View)).Select(result => (result.Outcome, result.Bytes.Length)),
            Is.All.EqualTo((RecoverOutcome.NotJpeg, 0)));
    }

    [TestCase(ChromaSampling.Yuv444, 3, 5, 5, 3)]
    [TestCase(ChromaSampling.Yuv444, 9, 0, 7, 0)]
    [TestCase(ChromaSampling.Yuv420, 3, 13, 13, 3)]
    [TestCase(ChromaSampling.Yuv420, 0, 8, 0, 8)]
    [TestCase(ChromaSampling.Yuv422, 8, 8, 8, 0)]
    public void ACropOffTheGridIsNamed(ChromaSampling sampling, int left, int top, int x, int y)
    {
        byte[] jpeg = Jpeg.Encode(Landscape.View, new EncodeOptions { Sampling = sampling });
        PixelImage whole = Jpeg.Decode(jpeg);
        RecoverResult From(Point corner) => Jpeg.Recover(new PixelView(
            whole.Pixels.AsSpan((corner.Y * whole.Stride) + (3 * corner.X)), whole.Width - corner.X, whole.Height - corner.Y, whole.Format,
                whole.Stride));
        RecoverResult result = From(new(left, top));
        Assert.That((result.Outcome, result.GridOffset, result.Bytes.Length), Is.EqualTo((RecoverOutcome.OffGrid, (x, y), 0)));
        Assert.That(result.Message, Does.Contain($"({x}, {y})"));

        // Interpolated chroma on the new edges depends on samples that are gone.
        result = From(new(left + x, top + y));
        Assert.That(result.ExactBlocks, Is.AtLeast(0.85 * result.TotalBlocks));
    }

    [Test]
    public void AnEditCostsOnlyItsOwnBlocks([Values(ChromaSampling.Yuv444, ChromaSampling.Yuv420)] ChromaSampling sampling)
    {
        var options = new EncodeOptions { Sampling = sampling };
        PixelImage image = Jpeg.Decode(Jpeg.Encode(Landscape.View, options)), patch = Pictures.Scene(32, 32);
        for (int y = 0; y < 32; y++)
        {
            patch.View.Row(y).CopyTo(image.Pixels.AsSpan(((48 + y) * image.Stride) + (3 * 64)));
        }

        RecoverResult result = Jpeg.Recover(image.View);
        Assert.That((result.Outcome, result.Warnings.Single().Kind), Is.EqualTo((RecoverOutcome.Approximate, JpegWarningKind.NotExact)));
        Assert.That(result.TotalBlocks - result.ExactBlocks, Is.InRange(16, sampling == ChromaSampling.Yuv444 ? 16 : 36));
        double Psnr(byte[] jpeg) => Pictures.Psnr(
            [.. Enumerable.Range(1, 30).SelectMany(y => patch.Pixels.AsSpan((y * patch.Stride) + 3, 90).ToArray())],
            Jpeg.Decode(jpeg, new DecodeOptions { Region = new Rectangle(65, 49, 30, 30) }).Pixels);
        Assert.That(Psnr(result.Bytes), Is.AtLeast(Psnr(Jpeg.Encode(image.View, options))));
    }

    [Test]
    public void AnotherDecoderGivesTheNearestCoefficients([Values(ChromaSampling.Yuv444, ChromaSampling.Yuv420)] ChromaSampling sampling)
    {
        byte[] original = Jpeg.Encode(Landscape.View, new EncodeOptions { Sampling = sampling });
        using var scratch = new MemoryStream(original);
        using var decoded = SixLabors.ImageSharp.Image.Load<SixLabors.ImageSharp.PixelFormats.Rgb24>(scratch);
        byte[] pixels = new byte[Landscape.Pixels.Length];
        decoded.CopyPixelDataTo(pixels);

        RecoverResult result = Jpeg.Recover(new PixelView(pixels, decoded.Width, decoded.Height, PixelFormat.Rgb24));
        Assert.That(result.Warnings.Single().Kind, Is.EqualTo(JpegWarningKind.DifferentDecoder));
        foreach ((CoefficientPlane a, CoefficientPlane b) in Jpeg.ReadCoefficients(original)
            .Planes.Zip(Jpeg.ReadCoefficients(result.Bytes).Planes))
        {
            Assert.That((b.Component, b.Table), Is.EqualTo((a.Component, a.Table)));
            int count = a.WidthInBlocks * a.HeightInBlocks;
            Assert.That(
                Enumerable.Range(0, count).Count(i =>
                    a.Block(i % a.WidthInBlocks, i / a.WidthInBlocks).SequenceEqual(b.Block(i % a.WidthInBlocks, i / a.WidthInBlocks))),
                Is.AtLeast(0.95 * count));
        }
    }

    /// <summary>The search is in floating point. Some blocks stay inexact here, so the result depends on what it tried.</summary>
    [Test]
    [Category("Kernel")]
    public void TheBytesDependOnNeitherThreadsNorProcessor([Values(1, 2)] int threads)
    {
        PixelImage image = Jpeg.Decode(Jpeg.Encode(Pictures.Scene(123, 90).View, new EncodeOptions { Quality = 96 }));
        Assert.That(Pictures.Hash(Jpeg.Recover(image.View, new RecoverOptions { Threads = threads }).Bytes),
            Is.EqualTo("15e3a39e33804da90b084a86ede5979d"));
    }

    [Test]
    public void ProgressRisesToOneAndCanCancel()
    {
        PixelImage image = Jpeg.Decode(Jpeg.Encode(Landscape.View, new EncodeOptions { Quality = 92 }));
        List<double> shares = [];
        Jpeg.Recover(image.View, new RecoverOptions { Progress = new Listener(shares.Add) });
        Assert.That(shares, Is.Ordered.And.Count.AtLeast(4).And.All.InRange(0, 1));
        Assert.That(shares[^1], Is.EqualTo(1));

        using var source = new CancellationTokenSource();
        var options = new RecoverOptions { Progress = new Listener(share => (share > 0.1 ? source : null)?.Cancel()) };
        Assert.Throws<OperationCanceledException>(() => Jpeg.Recover(image.View, options, source.Token));
    }

    [Test]
    public void CmykIsRefused() => Assert.Throws<ArgumentException>(() => Jpeg.Recover(Pictures.Scene(8, 8, PixelFormat.Cmyk32).View));

    [TestCase(PixelFormat.Rgb24, null)]
    [TestCase(PixelFormat.Rgba32, null)]
    [TestCase(PixelFormat.Gray8, JpegColorSpace.Gray)]
    [TestCase(PixelFormat.Rgb24, JpegColorSpace.Gray)]
    public void ALosslessFileOfAFormerJpegIsLittleLarger(PixelFormat format, JpegColorSpace? space)
    {
        byte[] original = Jpeg.Encode(
            Landscape.View,
                new EncodeOptions { Quality = 85, Sampling = ChromaSampling.Yuv422, ColorSpace = space, OptimizeHuffman = true });
        PixelImage image = Jpeg.Decode(original, new DecodeOptions { Format = format });
        Assert.That(SavesLosslessly(image), Has.Length.AtMost(1.03 * original.Length));
        Assert.That(SavesLosslessly(image.Paint(3, 3, 2, 2, 9)), Has.Length.AtMost(1.3 * original.Length));
    }

    /// <summary>Viewers show the base, so it must not have the colours under transparent pixels.</summary>
    [Test]
    public void ATransparentPictureKeepsItsOrdinaryBase()
    {
        PixelImage image = Jpeg.Decode(Jpeg.Encode(Landscape.View), new DecodeOptions { Format = PixelFormat.Rgba32 });
        for (int i = 3; i < 32 * image.Stride; i += 4)
        {
            image.Pixels[i] = 0;
        }

        Assert.That(Jpeg.Decode(SavesLosslessly(image), new DecodeOptions { IgnoreOwnSegments = true }).Pixels[..300], Is.All.EqualTo(255));
    }

    private static byte[] SavesLosslessly(PixelImage image)
    {
        byte[] file = Jpeg.Encode(image.View, new EncodeOptions { Lossless = LosslessMode.Residual });
        PixelImage restored = Jpeg.Decode(file);
        Assert.That(restored.IsExact && restored.Pixels.AsSpan().SequenceEqual(image.Pixels));
        return file;
    }

    private static byte[] RecoversExactly(byte[] original)
    {
        PixelImage image = Jpeg.Decode(original);
        RecoverResult result = Jpeg.Recover(image.View);
        Assert.That((result.Outcome, result.ExactBlocks), Is.EqualTo((RecoverOutcome.Exact, result.TotalBlocks)), result.Message);
        Assert.That(Jpeg.Decode(result.Bytes, new DecodeOptions { Format = image.Format }).Pixels.AsSpan().SequenceEqual(image.Pixels));
        Assert.That(result.Bytes, Has.Length.AtMost(1.03 * original.Length));
        return result.Bytes;
    }

    private sealed class Listener(Action<double> hear) : IProgress<double>
    {
        public void Report(double value) => hear(value);
    }
}
