using System.Buffers;
using CsCheck;

namespace JpegIntDct.Tests;

public class StableTests
{
    private static readonly EncodeOptions Stable = new() { Stable = true };

    /// <summary>Sides that end anywhere in an MCU, and often just one pixel into it.</summary>
    private static readonly Gen<int> Side = Gen.OneOf(Gen.Int[1, 50], Gen.OneOf(1, 2, 17, 33));

    private static readonly Gen<(HardPicture Sort, int Width, int Height, int Seed)> Picture = Gen.Select(
        Gen.Enum<HardPicture>(), Side, Side, Gen.Int[0, 999]);

    [TestCase(PixelFormat.Gray8, ChromaSampling.Yuv444, 100)]
    [TestCase(PixelFormat.Rgb24, ChromaSampling.Yuv444, 100)]
    [TestCase(PixelFormat.Rgb24, ChromaSampling.Yuv422, 95)]
    [TestCase(PixelFormat.Rgb24, ChromaSampling.Yuv420, 95)]
    [TestCase(PixelFormat.Bgra32, ChromaSampling.Yuv440, 95)]
    [TestCase(PixelFormat.Rgb24, ChromaSampling.Yuv411, 95)]
    public void HardPicturesSurvive(PixelFormat format, ChromaSampling sampling, int highest) => Seeded.Holds(
        Gen.Select(Picture, Gen.OneOf(Gen.Int[50, highest], Gen.Const(highest))),
        it => Survives(it.Item1.Sort.Draw(it.Item1.Width, it.Item1.Height, format, it.Item1.Seed),
            Stable with { Sampling = sampling, Quality = it.Item2 }),
        count: 80);

    [TestCaseSource(typeof(Dct), nameof(Dct.BuiltIn))]
    public void EveryTransformSurvivesTheDefaultDecoder(Dct dct) => Seeded.Holds(
        Gen.Select(Picture, Gen.OneOf(ChromaSampling.Yuv444, ChromaSampling.Yuv420), Gen.OneOf(50, 85, 95)),
        it => Survives(it.Item1.Sort.Draw(it.Item1.Width, it.Item1.Height, seed: it.Item1.Seed),
            Stable with { Sampling = it.Item2, Quality = it.Item3, Dct = dct }),
        count: 4);

    [TestCase(PixelFormat.Rgb24, JpegColorSpace.Rgb, 8)]
    [TestCase(PixelFormat.Rgb24, JpegColorSpace.Gray, 8)]
    [TestCase(PixelFormat.Gray8, JpegColorSpace.YCbCr, 8)]
    [TestCase(PixelFormat.Cmyk32, JpegColorSpace.Cmyk, 8)]
    [TestCase(PixelFormat.Cmyk32, JpegColorSpace.Ycck, 8)]
    [TestCase(PixelFormat.Rgb48, JpegColorSpace.YCbCr, 8)]
    [TestCase(PixelFormat.Rgb48, JpegColorSpace.YCbCr, 12)]
    [TestCase(PixelFormat.Gray8, JpegColorSpace.Gray, 12)]
    public void OtherKindsOfFileSurvive(PixelFormat format, JpegColorSpace space, int precision) => Seeded.Holds(
        Picture,
        it => Survives(it.Sort.Draw(it.Width, it.Height, format, it.Seed),
            Stable with { ColorSpace = space, Precision = precision, Progressive = true, RestartRows = 1 }),
        count: 8);

    [Test]
    public void UnusualSamplingSurvives() => Seeded.Holds(
        Gen.Select(Picture, Gen.OneOf((2, 2, 2, 1), (4, 2, 2, 1), (3, 1, 1, 1), (1, 4, 1, 2), (2, 2, 2, 2))),
        it => Survives(
            it.Item1.Sort.Draw(it.Item1.Width, it.Item1.Height, seed: it.Item1.Seed),
            Stable with
            {
                Components = [new(1, it.Item2.Item1, it.Item2.Item2, 0), new(2, it.Item2.Item3, it.Item2.Item4, 1), new(3, 1, 1, 1)],
            }),
        count: 20);

    [TestCase(ChromaSampling.Yuv444, 95)]
    [TestCase(ChromaSampling.Yuv422, 50)]
    [TestCase(ChromaSampling.Yuv420, 95)]
    public void PhotographsCostLittle(ChromaSampling sampling, int quality)
    {
        List<double> losses = [];
        foreach (PixelImage photo in Corpus.Files("photos", "*.png").Select(Pictures.Load))
        {
            var options = new EncodeOptions { Sampling = sampling, Quality = quality };
            byte[] plain = Jpeg.Encode(photo.View, options), stable = Survives(photo, options with { Stable = true });
            losses.Add(Pictures.Psnr(photo.Pixels, Jpeg.Decode(plain).Pixels) - Pictures.Psnr(photo.Pixels, Jpeg.Decode(stable).Pixels));
            Assert.That(stable, Has.Length.AtMost(1.03 * plain.Length));
        }

        Assert.That(losses, Is.All.AtMost(0.8));
        Assert.That(losses.Average(), Is.AtMost(0.3));
    }

    /// <summary>
    /// Some quantizers put smooth blocks on rounding ties, where they drift or cycle. A few ruined blocks would hardly show in the PSNR.
    /// </summary>
    [Test]
    public void NoBlockStraysAtAnyQuality(
        [Values("kodak09.png", "kodak15.png")] string name,
        [Values(ChromaSampling.Yuv444, ChromaSampling.Yuv422, ChromaSampling.Yuv420)] ChromaSampling sampling)
    {
        PixelImage photo = Pictures.Load(Corpus.Files("photos", name).Single());
        for (int quality = 50; quality <= 95; quality++)
        {
            var options = new EncodeOptions { Sampling = sampling, Quality = quality };
            double[] plain = BlockErrors(photo, Jpeg.Encode(photo.View, options)),
                stable = BlockErrors(photo, Survives(photo, options with { Stable = true }));
            Assert.That(stable.Zip(plain, (a, b) => a - b).Max(), Is.LessThan(8), $"Quality {quality}");
        }
    }

    /// <summary>Red and green are clipped nearly everywhere, so only blue, with all its noise, tells of the luma.</summary>
    [Test]
    public void AWhiteSkyCostsLittle(
        [Values(ChromaSampling.Yuv444, ChromaSampling.Yuv420)] ChromaSampling sampling, [Values(50, 75, 85, 90, 95)] int quality)
    {
        PixelImage sky = Pictures.Noise(256, 256);
        for (int i = 0; i < sky.Pixels.Length; i++)
        {
            int depth = i / sky.Stride / 8, level = (i % 3) switch { 0 => 262, 1 => 257 - (depth / 8), _ => 246 - depth };
            sky.Pixels[i] = (byte)Math.Min(level + (sky.Pixels[i] % 7) - 3, 255);
        }

        var options = new EncodeOptions { Sampling = sampling, Quality = quality };
        byte[] plain = Jpeg.Encode(sky.View, options), stable = Survives(sky, options with { Stable = true });
        Assert.That(stable, Has.Length.AtMost(1.03 * plain.Length));
        Assert.That(
            Pictures.Psnr(sky.Pixels, Jpeg.Decode(stable).Pixels), Is.AtLeast(Pictures.Psnr(sky.Pixels, Jpeg.Decode(plain).Pixels) - 0.6));
    }

    /// <summary>Flat grey would be stable too.</summary>
    [Test]
    public void HardPicturesStayNearTheOrdinaryEncoding(
        [Values] HardPicture sort, [Values(ChromaSampling.Yuv444, ChromaSampling.Yuv420)] ChromaSampling sampling)
    {
        PixelImage image = sort.Draw(75, 53);
        double Psnr(bool stable) => Pictures.Psnr(
            image.Pixels, Jpeg.Decode(Jpeg.Encode(image.View, new EncodeOptions { Sampling = sampling, Stable = stable })).Pixels);
        Assert.That(Psnr(true), Is.AtLeast(Psnr(false) - 4));
    }

    [Test]
    public void AnEditLeavesTheRestAlone()
    {
        PixelImage first = Jpeg.Decode(Jpeg.Encode(Pictures.Scene(320, 240).View, Stable)).Paint(0, 0, 5, 5, 1);
        PixelImage second = Jpeg.Decode(Survives(first, Stable));
        Assert.That(second.Pixels.AsSpan(64 * first.Stride).SequenceEqual(first.Pixels.AsSpan(64 * first.Stride)));
    }

    [Test]
    public async Task EveryWayInGivesTheSameBytes()
    {
        PixelImage image = HardPicture.Overexposed.Draw(700, 333);
        byte[] expected = Survives(image, Stable);
        using MemoryStream streamed = new(), awaited = new(), byRows = new();
        Jpeg.Encode(image.View, streamed, Stable with { Threads = 2 });
        await Jpeg.EncodeAsync(image, awaited, Stable);
        using var writer = new JpegWriter(byRows, image.Width, image.Height, image.Format, Stable);
        writer.WriteRows(image.Pixels.AsSpan(0, 7 * image.Stride));
        writer.WriteRows(image.Pixels.AsSpan(7 * image.Stride));
        Assert.That(writer.Finish().Warnings, Is.Empty);
        byte[][] files =
            [streamed.ToArray(), awaited.ToArray(), byRows.ToArray(), Jpeg.WriteCoefficients(Jpeg.ToCoefficients(image.View, Stable))];
        Assert.That(files.Select(file => Pictures.Hash(file)), Is.All.EqualTo(Pictures.Hash(expected)));
    }

    /// <summary>A first save is the same on every processor. See also <see cref="StableSampleTests"/>.</summary>
    [Test]
    [Category("Kernel")]
    public void TheBytesAreFixed() => Assert.That(
        Pictures.Hash([.. new[] { ChromaSampling.Yuv444, ChromaSampling.Yuv422, ChromaSampling.Yuv420 }.SelectMany(
            sampling => Survives(HardPicture.Overexposed.Draw(91, 45), Stable with { Sampling = sampling, Quality = 95 }))]),
        Is.EqualTo("9fcb856fac4c25d39bb41f800cfd7a1d"));

    [Test]
    public async Task FailureIsToldOnEveryWayIn()
    {
        PixelImage image = Pictures.Scene(24, 16);
        EncodeOptions options = Stable with { Dct = new Restless() };
        var output = new ArrayBufferWriter<byte>();
        EncodeResult[] results = [Jpeg.Encode(image.View, output, options), await Jpeg.EncodeAsync(image, Stream.Null, options)];
        Assert.That(results.Select(result => result.Warnings.Single().Kind), Is.All.EqualTo(JpegWarningKind.NotStable));
        Assert.That(output.WrittenSpan.ToArray(), Is.EqualTo(Jpeg.Encode(image.View, options with { Stable = false })));
        Assert.Throws<InvalidOperationException>(() => Jpeg.Encode(image.View, options));
    }

    [Test]
    public void OptionsThatCannotBeStableAreRefused()
    {
        EncodeOptions[] refused =
        [
            Stable with { Lossless = LosslessMode.Residual },
            Stable with { Predictor = 1 },
            Stable with { Smoothing = 1 },
            Stable with { OmitTables = true },
            Stable with { Downsampling = Downsampling.InsideDct },
            Stable with { ColorSpace = JpegColorSpace.Unknown },
            Stable with { Scans = [new([0, 1, 2], 0, 0)] },
            Stable with { Components = [new(1, 1, 1, 0), new(2, 2, 2, 1), new(3, 1, 1, 1)] },
        ];
        foreach (EncodeOptions options in refused)
        {
            Assert.That(
                () => Jpeg.Encode(Pictures.Scene(8, 8).View, options), Throws.ArgumentException.With.Message.StartsWith("Stable encoding"));
            Assert.That(() => new JpegWriter(Stream.Null, 8, 8, PixelFormat.Rgb24, options), Throws.ArgumentException);
        }
    }

    /// <summary>The root mean square error of each 8×8 block of RGB pixels.</summary>
    private static double[] BlockErrors(PixelImage original, byte[] jpeg)
    {
        byte[] expected = original.Pixels, actual = Jpeg.Decode(jpeg).Pixels;
        int[] sums = new int[expected.Length / 192];
        for (int y = 0, at = 0; y < original.Height; y++)
        {
            for (int x = 0, first = y / 8 * (original.Width / 8); x < original.Stride; x++, at++)
            {
                sums[first + (x / 24)] += (expected[at] - actual[at]) * (expected[at] - actual[at]);
            }
        }

        return [.. sums.Select(sum => Math.Sqrt(sum / 192.0))];
    }

    private static byte[] Survives(PixelImage image, EncodeOptions options)
    {
        byte[] first = Jpeg.Encode(image.View, options);
        Assert.That(Jpeg.Encode(Jpeg.Decode(first).View, options).AsSpan().SequenceEqual(first), "The second save differs.");
        return first;
    }

    /// <summary>A transform that never gives a block's last coefficient back as it was.</summary>
    private sealed class Restless : Dct
    {
        public override string Name => "restless";

        public override void Forward(ReadOnlySpan<short> samples, Span<short> coefficients, QuantizationTable table, int precision)
        {
            Accurate.Forward(samples, coefficients, table, precision);
            for (int i = 63; i < coefficients.Length; i += 64)
            {
                coefficients[i] = (short)(coefficients[i] == 0 ? 1 : 0);
            }
        }

        public override void Inverse(ReadOnlySpan<short> coefficients, Span<short> samples, QuantizationTable table, int precision) =>
            Accurate.Inverse(coefficients, samples, table, precision);
    }
}
