namespace JpegIntDct.Tests;

public class LimitTests
{
    private static readonly byte[] Huge = Parts.WithSize(Specimens.Common["progressive"], 20000, 20000);

    private static IEnumerable<TestCaseData> Excesses =>
    [
        Case("pixels", Parts.WithSize(Specimens.Common["baseline"], 60000, 60000), new(), nameof(JpegLimits.MaxPixels)),
        Case("scaled pixels", Parts.WithSize(Specimens.Common["baseline"], 20000, 20000), new() { ScaleEighths = 16 },
            nameof(JpegLimits.MaxPixels)),
        Case("memory", Huge, new() { Limits = new() { MaxMemory = 1 << 30 } }, nameof(JpegLimits.MaxMemory)),
        Case("scans", WithScans(Huge, 500), new(), nameof(JpegLimits.MaxScans)),
        Case("scans of a small image", Specimens.Common["progressive"], new() { Limits = new() { MaxScans = 9 } },
            nameof(JpegLimits.MaxScans)),
        Case("metadata", Specimens.All["metadata and trailer"], new() { Limits = new() { MaxMetadata = 500 } },
            nameof(JpegLimits.MaxMetadata)),
    ];

    [TestCaseSource(nameof(Excesses))]
    public void TheRefusalNamesTheLimitAndComesBeforeAnyLargeAllocation(byte[] jpeg, DecodeOptions options, string limit)
    {
        Action[] calls =
            [() => Jpeg.Decode(jpeg, options), () => Jpeg.Decode(new MemoryStream(jpeg), options), () => Jpeg.DecodePlanes(jpeg, options)];
        long before = GC.GetAllocatedBytesForCurrentThread();

        foreach (Action call in calls)
        {
            Assert.That(call, Throws.TypeOf<JpegLimitException>().With.Property("Limit").EqualTo(limit).And.Message.Contains(limit));
        }

        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(4 << 20));
    }

    [Test]
    public void AFileAtTheLimitsIsRead() => Assert.That(
        Jpeg.Decode(Specimens.Common["progressive"], new DecodeOptions { Limits = new() { MaxPixels = 45 * 38, MaxScans = 10 } })
            .Warnings, Is.Empty);

    [Test]
    public void EmptyScansCannotAskForEndlessWork([Values("progressive", "arithmetic progressive")] string kind)
    {
        byte[] jpeg = WithScans(Parts.WithSize(Specimens.Common[kind], 2000, 2000), 480);
        var options = new DecodeOptions { Limits = new() { MaxPixels = 2000 * 2000 } };

        Assert.That(() => Jpeg.Decode(jpeg, options), Throws.TypeOf<JpegLimitException>().With.Message.Contains("more work"));
    }

    [Test]
    public void ABlankPictureAtThePixelLimitIsNotTooMuchWork([Values(0, 1)] int predictor)
    {
        int side = predictor == 0 ? 2000 : 1200;
        var options = new EncodeOptions { Arithmetic = true, Progressive = true, Predictor = predictor };
        byte[] jpeg = Jpeg.Encode(new PixelView(new byte[side * side * 4], side, side, PixelFormat.Cmyk32), options);

        Assert.That(jpeg, Has.Length.LessThan(1000));
        Assert.That(Jpeg.Decode(jpeg, new DecodeOptions { Limits = new() { MaxPixels = side * side } }).Warnings, Is.Empty);
    }

    /// <summary>A thread's idle decoder and the pool keep old bytes. A file that lacks data must not show them.</summary>
    [Test]
    public void NothingOfOneImageShowsInTheNext()
    {
        PixelImage noise = Pictures.Noise(45, 38), blank = new(new byte[noise.Pixels.Length], 45, 38, PixelFormat.Rgb24);
        EncodeOptions[] codings = [new(), new() { Progressive = true }, new() { Arithmetic = true }, new() { Predictor = 1 },
            new() { Lossless = LosslessMode.Residual }];
        byte[][][] histories =
            [.. new[] { noise, blank }.Select(image => codings.Select(coding => Jpeg.Encode(image.View, coding)).ToArray())];
        foreach ((string kind, byte[] sound) in Specimens.All.Where(
            file => Jpeg.ReadInfo(file.Value).Width < 100 && file.Key != "placeholder height"))
        {
            int data = sound.AsSpan().IndexOf(Parts.Of(sound).Find(part => Parts.MarkerOf(part) == Parts.Data));
            foreach (int length in (int[])[data + 12, (data + sound.Length) / 2])
            {
                string[] pictures = [.. histories.Select(history => After(history, sound[..Math.Min(length, sound.Length)]))];

                Assert.That(pictures[1], Is.EqualTo(pictures[0]), $"{kind}, cut at {length}");
            }
        }
    }

    private static string After(byte[][] history, byte[] jpeg)
    {
        Array.ForEach(history, file => Jpeg.Decode(file));

        // Pixel arrays are not cleared either, so each byte must be written.
        JpegInfo info = Jpeg.ReadInfo(jpeg);
        byte[] pixels = Pictures.Noise(info.Width, info.Height, info.PixelFormat, history[0].Length).Pixels;
        Jpeg.Decode(jpeg, pixels);
        return Pictures.Hash(pixels);
    }

    private static TestCaseData Case(string name, byte[] jpeg, DecodeOptions options, string limit) =>
        new TestCaseData(jpeg, options, limit).SetArgDisplayNames(name);

    /// <summary>The file with more copies of its last scan's header, each with no data.</summary>
    private static byte[] WithScans(byte[] jpeg, int count) =>
        [.. jpeg[..^2], .. Parts.Join(Enumerable.Repeat(Parts.Of(jpeg).FindLast(part => Parts.MarkerOf(part) == 0xDA), count)), 0xFF, 0xD9];
}
