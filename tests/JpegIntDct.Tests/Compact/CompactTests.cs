using System.Buffers;
using CsCheck;
using JpegIntDct.Compact;
using JpegIntDct.Compact.Constants;
using JpegIntDct.Compact.Planes;
using JpegIntDct.Plumbing;

namespace JpegIntDct.Tests;

public class CompactTests
{
    private static readonly CompactEffort[] Efforts = [CompactEffort.Fast, CompactEffort.Normal, CompactEffort.Best];
    private static readonly PixelImage Landscape = Pictures.Load(Repository.PathOf("testimages/landscape.png"));
    private static readonly PixelImage Screenshot = Pictures.Load(Repository.PathOf("testimages/screenshot.png"));

    [Test]
    public void SettingADefaultMakesOptionsUnequalOnlyWhereItMatters()
    {
        var stated = new EncodeOptions { Quality = 75, Sampling = ChromaSampling.Yuv420, Progressive = false };

        Assert.That((stated, stated.GetHashCode()), Is.EqualTo((new EncodeOptions(), new EncodeOptions().GetHashCode())));
        Assert.That(stated with { Compact = CompactEffort.Fast }, Is.Not.EqualTo(new EncodeOptions { Compact = CompactEffort.Fast }));
    }

    [Test]
    public void TheFileIsOrdinaryAndLibjpegShowsTheSamePixels([ValueSource(nameof(Efforts))] CompactEffort effort, [Values] bool isBaseline)
    {
        var options = new EncodeOptions { Compact = effort };
        byte[] file = Jpeg.Encode(Screenshot.View, isBaseline ? options with { Progressive = false } : options);
        JpegInfo info = Jpeg.ReadInfo(file);
        Assert.That(
            (info.Process, info.ColorSpace, info.IsArithmetic, info.Precision),
            Is.EqualTo((isBaseline ? JpegProcess.Baseline : JpegProcess.Progressive, JpegColorSpace.YCbCr, false, 8)));
        Assert.That(Outside.Run("djpeg", "", file), Is.EqualTo((0, Outside.Pnm(Jpeg.Decode(file)))));
    }

    [Test]
    public void AnyShapeFormatAndSamplingComesClose() => Seeded.Holds(
        Gen.Select(Gen.Int[1, 150], Gen.Int[1, 40], Gen.Enum<PixelFormat>(), Gen.Enum<ChromaSampling>(),
            Gen.Int[0, 2].Select(i => Efforts[i]), Gen.Bool),
        sample =>
        {
            (int width, int height, PixelFormat format, ChromaSampling sampling, CompactEffort effort, bool isGray) = sample;
            format = format is PixelFormat.TwoChannel16 or PixelFormat.TwoChannel32 ? PixelFormat.Rgb24 : format;
            PixelImage image = Pictures.Scene(width, height, format);
            var options =
                new EncodeOptions { Quality = 97, Sampling = sampling, ColorSpace = isGray ? JpegColorSpace.Gray : JpegColorSpace.YCbCr };
            byte[] Shown(EncodeOptions how) => Jpeg.Decode(Jpeg.Encode(image.View, how)).Pixels;
            byte[] exact = Shown(options with { Quality = 100, Sampling = ChromaSampling.Yuv444 });
            Assert.That(
                Pictures.Psnr(Shown(options with { Compact = effort }), exact),
                Is.GreaterThan(Math.Min(Pictures.Psnr(Shown(options with { Quality = 75 }), exact), 38) - 2));
        },
        count: 60);

    [Test]
    public void HardPicturesGiveSoundFiles([Values] HardPicture sort, [Values(1, 100)] int quality)
    {
        foreach ((int width, int height) in new[] { (1, 1), (41, 33) })
        {
            PixelImage image = sort.Draw(width, height);
            foreach (CompactEffort effort in Efforts)
            {
                PixelImage shown =
                    Jpeg.Decode(Jpeg.Encode(image.View, new() { Compact = effort, Quality = quality }), new() { Strict = true });
                Assert.That(Pictures.Psnr(shown.Pixels, image.Pixels), Is.GreaterThan(quality == 100 ? 40 : 4), $"{effort}, {width}");
            }
        }
    }

    [Test]
    public void SizeRisesWithQuality([Values(CompactEffort.Fast, CompactEffort.Normal)] CompactEffort effort) => Assert.That(
        Enumerable.Range(1, 20).Select(i => Jpeg.Encode(Landscape.View, new() { Compact = effort, Quality = 5 * i }).Length),
        Is.Ordered.And.Unique);

    [Test]
    public void ItIsSmallerThanAnOrdinaryFileOfNoHigherPsnr()
    {
        byte[] compact = Jpeg.Encode(Landscape.View, new() { Compact = CompactEffort.Fast, Quality = 85 });
        double Psnr(byte[] file) => Pictures.Psnr(Jpeg.Decode(file).Pixels, Landscape.Pixels);
        byte[] ordinary =
            Enumerable.Range(50, 50).Select(quality => Jpeg.Encode(Landscape.View, new() { Quality = quality, Progressive = true }))
            .TakeWhile(file => Psnr(file) <= Psnr(compact)).Last();
        Assert.That(compact, Has.Length.LessThan(0.95 * ordinary.Length));
    }

    [Test]
    public void ColouredTextKeepsItsResolutionUnlessTheCallerSaysOtherwise()
    {
        var options = new EncodeOptions { Compact = CompactEffort.Fast, Quality = 85 };
        static ChromaSampling? SamplingOf(PixelImage image, EncodeOptions how) => Jpeg.ReadInfo(Jpeg.Encode(image.View, how)).Sampling;
        Assert.That(SamplingOf(Screenshot, options), Is.EqualTo(ChromaSampling.Yuv444));
        Assert.That(SamplingOf(Screenshot, options with { Sampling = ChromaSampling.Yuv420 }), Is.EqualTo(ChromaSampling.Yuv420));
        Assert.That(SamplingOf(Landscape, options with { Quality = 40 }), Is.EqualTo(ChromaSampling.Yuv420));
    }

    [Test]
    public void BlackOnWhiteOvershoots()
    {
        byte[] pixels = [.. Enumerable.Range(0, 64 * 64).Select(i => (byte)((i % 64 + (i / 128)) % 11 < 3 ? 0 : 255))];
        var lines = new PixelView(pixels, 64, 64, PixelFormat.Gray8);
        byte[] clipped = Jpeg.Encode(lines, new() { Compact = CompactEffort.Normal, Quality = 90 });
        byte[] ordinary = Jpeg.Encode(lines, new() { Progressive = true, MaxBytes = clipped.Length });
        Assert.That(
            Pictures.Psnr(Jpeg.Decode(clipped).Pixels, pixels), Is.GreaterThan(Pictures.Psnr(Jpeg.Decode(ordinary).Pixels, pixels) + 6));
    }

    [Test]
    public void ThreadsRowsAndOldMemoryChangeNothing([ValueSource(nameof(Efforts))] CompactEffort effort)
    {
        PixelImage image = Pictures.Scene(523, effort == CompactEffort.Best ? 301 : 1201);
        var options = new EncodeOptions { Compact = effort, RestartRows = 3 };
        byte[] alone = Jpeg.Encode(image.View, options);
        for (int bits = 4; bits < 24; bits++)
        {
            // Four such bytes are a float that is not a number.
            byte[][] arrays = [.. Enumerable.Range(0, 8).Select(_ => ArrayPool<byte>.Shared.Rent(1 << bits))];
            Array.ForEach(arrays, array => Array.Fill(array, byte.MaxValue));
            Array.ForEach(arrays, array => ArrayPool<byte>.Shared.Return(array));
        }

        var file = new MemoryStream();
        using var writer = new JpegWriter(file, image.Width, image.Height, image.Format, options with { Threads = 3 });
        writer.WriteRows(image.Pixels);
        writer.Finish();
        Assert.That(file.ToArray(), Is.EqualTo(alone));
    }

    [Test]
    public void BandsThatAreMadeAgainGiveTheBytesOfBlocksThatAreHeld(
        [Values] ChromaSampling sampling, [Values(CompactEffort.Fast, CompactEffort.Normal)] CompactEffort effort)
    {
        byte[] Encode(bool holdsAll)
        {
            PixelImage image = Pictures.Scene(1100, 650);
            var options = new EncodeOptions { Compact = effort, Sampling = sampling, ColorSpace = JpegColorSpace.YCbCr };
            using var strips = new PixelStrips(image.Width, image.Height, image.Format);
            for (int y = 0; y < image.Height; y++)
            {
                image.View.Row(y).CopyTo(strips.From(y));
            }

            using var work = new Workspace(1, CancellationToken.None);
            using var file = new OutputBuffer();
            var compact = new CompactImage(work, new PixelReader(strips, false), options, Effort.Of(options.Compact), Tuning.Default);
            compact.Fit(compact.StrengthOf(80));
            Plane[] maps = holdsAll ? compact.HoldAll() : [];
            Array.ForEach(holdsAll ? compact.Components : [], component => component.Sensitivity.Take(maps));
            compact.Write(file, isLast: true);
            return file.Kept.ToArray();
        }

        Assert.That(Pictures.Hash(Encode(holdsAll: false)), Is.EqualTo(Pictures.Hash(Encode(holdsAll: true))));
    }

    /// <summary>The kernel tests run on each instruction set, so this holds the bytes to be the same on all.</summary>
    [Test]
    [Category("Kernel")]
    public Task Bytes() => Snapshot.Match(string.Join('\n', Efforts.Select(effort =>
        $"{effort} {Pictures.Hash(Jpeg.Encode(Pictures.Scene(150, 70).View, new() { Compact = effort, Quality = 60 }))}"
        + $" {Pictures.Hash(Jpeg.Encode(Screenshot.View, new() { Compact = effort, MaxBytes = 9000 }))}")));

    [Test]
    public void ItCanBeCancelledAtWork()
    {
        PixelImage image = Pictures.Scene(2000, 2000);
        using var cancel = new CancellationTokenSource(TimeSpan.FromMilliseconds(100));
        var file = new MemoryStream();
        Assert.CatchAsync<OperationCanceledException>(
            () => Jpeg.EncodeAsync(image, file, new() { Compact = CompactEffort.Best }, cancel.Token));
        Assert.That(file.Length, Is.Zero);
    }

    private static IEnumerable<TestCaseData> Conflicts() =>
    [
        new(new EncodeOptions { Stable = true }, "stable"),
        new(new EncodeOptions { Lossless = LosslessMode.Residual }, "lossless"),
        new(new EncodeOptions { Predictor = 1 }, "lossless"),
        new(new EncodeOptions { Arithmetic = true }, "arithmetic"),
        new(new EncodeOptions { Precision = 12 }, "12-bit"),
        new(new EncodeOptions { ColorSpace = JpegColorSpace.Rgb }, "Rgb"),
        new(new EncodeOptions { QuantizationTables = [StandardTables.Luminance(50)] }, "given tables"),
        new(new EncodeOptions { Smoothing = 10 }, "smoothing"),
        new(new EncodeOptions { OmitTables = true }, "leaving out"),
    ];

    [TestCaseSource(nameof(Conflicts))]
    public void WhatMakesNoSenseIsRefusedBeforeTheFirstRow(EncodeOptions options, string cause) => Assert.That(
        () => new JpegWriter(Stream.Null, 8, 8, PixelFormat.Rgb24, options with { Compact = CompactEffort.Normal }),
        Throws.ArgumentException.With.Message.Contains(cause));
}
