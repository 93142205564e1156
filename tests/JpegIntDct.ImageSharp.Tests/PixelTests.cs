using System.IO.Compression;
using SixLabors.ImageSharp.Processing;
using static JpegIntDct.ImageSharp.Tests.Setup;

namespace JpegIntDct.ImageSharp.Tests;

public class PixelTests
{
    [Test]
    public Task PublicApi() => Snapshot.MatchPublicApi(typeof(JpegIntDctDecoder).Assembly);

    [Test]
    public void AnImageInSeveralBlocksOfMemoryHasTheCodecsPixelsAndBytes([Values(1, 2)] int threads)
    {
        Configuration configuration = new Configuration().UseJpegIntDct(new() { Threads = threads }, new() { Threads = threads });
        byte[] file = Photo(1501, 1003);
        using var image = Image.Load<Rgb24>(configuration, file);
        PixelImage expected = Jpeg.Decode(file);

        Assert.That(image.DangerousTryGetSinglePixelMemory(out _), Is.False);
        Assert.That(image.Bytes().AsSpan().SequenceEqual(expected.Pixels));
        Assert.That(image.Saved().AsSpan().SequenceEqual(Jpeg.Encode(expected.View)));
    }

    [Test]
    public void EveryPixelTypeGetsWhatImageSharpWouldMakeOfRgb([Values] bool gray)
    {
        byte[] file = Photo(37, 21, new() { ColorSpace = gray ? JpegColorSpace.Gray : null });
        using var rgb = Image.LoadPixelData<Rgb24>(Jpeg.Decode(file, new() { Format = PixelFormat.Rgb24 }).Pixels, 37, 21);
        Check<L8>();
        Check<L16>();
        Check<La16>();
        Check<Bgr24>();
        Check<Rgba32>();
        Check<Bgra32>();
        Check<Argb32>();
        Check<Bgr565>();
        Check<Rgb48>();
        Check<Rgba64>();
        Check<RgbaVector>();

        void Check<TPixel>()
            where TPixel : unmanaged, IPixel<TPixel>
        {
            using Image<TPixel> loaded = Image.Load<TPixel>(Ours, file), converted = rgb.CloneAs<TPixel>();
            using Image<Rgb24> seen = loaded.CloneAs<Rgb24>(), wanted = converted.CloneAs<Rgb24>();
            byte[] saved = loaded.Saved(new JpegIntDctEncoder { Options = new() { Quality = 100, Sampling = ChromaSampling.Yuv444 } });

            Assert.That(seen.Bytes(), Is.EqualTo(wanted.Bytes()), typeof(TPixel).Name);
            Assert.That(Pictures.Psnr(Jpeg.Decode(saved, new() { Format = PixelFormat.Rgb24 }).Pixels, seen.Bytes()), Is.GreaterThan(45),
                typeof(TPixel).Name);
        }
    }

    [Test]
    public void TwelveBitsFillSixteen()
    {
        byte[] file = Jpeg.Encode(
            new PixelView(Enumerable.Repeat((byte)255, 64).ToArray(), 8, 8, PixelFormat.Gray8), new() { Precision = 12 });
        using var own = Image.Load(Ours, file);
        using var wide = Image.Load<Rgba64>(Ours, file);
        using var narrow = Image.Load<Rgba32>(Ours, file);

        Assert.That(((Image<L16>)own).Bytes().Concat(wide.Bytes()).Concat(narrow.Bytes()), Is.All.EqualTo(255));
    }

    [Test]
    public void CmykLooksAsImageSharpShowsIt([Values(JpegColorSpace.Cmyk, JpegColorSpace.Ycck)] JpegColorSpace space)
    {
        byte[] file = Jpeg.Encode(
            Pictures.Scene(40, 24, PixelFormat.Cmyk32).View, new() { ColorSpace = space, Sampling = ChromaSampling.Yuv444 });
        using Image<Rgb24> ours = (Image<Rgb24>)Image.Load(Ours, file), theirs = Image.Load<Rgb24>(file);

        Assert.That(Pictures.Psnr(ours.Bytes(), theirs.Bytes()), Is.GreaterThan(45));
    }

    [Test]
    public void LosslessSavingKeepsAlphaAndDepth()
    {
        var lossless = new JpegIntDctEncoder { Options = new() { Lossless = LosslessMode.Residual } };
        using var alpha = Image.LoadPixelData<Bgra32>(Pictures.Scene(33, 20, PixelFormat.Bgra32).Pixels, 33, 20);
        using var deep = Image.LoadPixelData<Rgb48>(Pictures.Scene(33, 20, PixelFormat.Rgb48).Pixels, 33, 20);
        using var alphaBack = (Image<Rgba32>)Image.Load(Ours, alpha.Saved(lossless));
        using var deepBack = (Image<Rgb48>)Image.Load(Ours, deep.Saved(lossless));
        using Image<Bgra32> reordered = alphaBack.CloneAs<Bgra32>();

        Assert.That(reordered.Bytes(), Is.EqualTo(alpha.Bytes()));
        Assert.That(deepBack.Bytes(), Is.EqualTo(deep.Bytes()));
    }

    [Test]
    public void AutoOrientTurnsOnce([Values] JpegOrientation tag)
    {
        byte[] file = Photo(24, 10, new() { Metadata = JpegMetadata.Empty.WithOrientation(tag) });
        var options = new DecodeOptions { AutoOrient = true };
        using var image = Image.Load<Rgb24>(file, new JpegIntDctDecoder { Options = options });
        image.Mutate(context => context.AutoOrient());

        Assert.That(image.Bytes(), Is.EqualTo(Jpeg.Decode(file, options).Pixels));
    }

    [Test]
    public async Task AsyncCallsWorkAndCanBeCancelled()
    {
        byte[] file = Photo(64, 48);
        using Image image = await Image.LoadAsync(Ours, new MemoryStream(file));
        using var saved = new MemoryStream();
        await image.SaveAsJpegAsync(saved);
        var cancelled = new CancellationToken(true);

        Assert.That(saved.ToArray(), Is.EqualTo(Jpeg.Encode(Jpeg.Decode(file).View)));
        Assert.That((await Image.IdentifyAsync(Ours, new MemoryStream(file))).Height, Is.EqualTo(48));
        Assert.That(() => image.SaveAsJpegAsync(Stream.Null, cancelled), Throws.InstanceOf<OperationCanceledException>());
        Assert.That(() => Image.LoadAsync(Ours, new MemoryStream(file), cancelled), Throws.InstanceOf<OperationCanceledException>());
    }

    [Test]
    public void TheDecoderTakesAStreamThatCannotSeek()
    {
        using var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionLevel.Fastest, leaveOpen: true))
        {
            packer.Write(Photo(20, 10));
        }

        using Image image = new JpegIntDctDecoder()
            .Decode(Ours, new GZipStream(new MemoryStream(packed.ToArray()), CompressionMode.Decompress), default);
        Assert.That(image.Width, Is.EqualTo(20));
    }

    [Test]
    public void BadFilesGiveImageSharpsExceptionsOrWarnings()
    {
        byte[] file = Photo(64, 48), hierarchical = [.. file];
        hierarchical[file.AsSpan().IndexOf(new byte[] { 0xFF, 0xC0 }) + 1] = 0xC5;
        List<JpegWarning> warnings = [];
        using var cut = Image.Load(new Configuration().UseJpegIntDct(onWarning: warnings.Add), file[..^200]);

        Assert.That(warnings.Select(warning => warning.Kind), Does.Contain(JpegWarningKind.Truncated));
        Assert.That(() => Image.Load(Ours, file[..100]),
            Throws.TypeOf<InvalidImageContentException>().With.InnerException.TypeOf<InvalidJpegException>());
        Assert.That(() => Image.Load(Ours, hierarchical), Throws.TypeOf<NotSupportedException>());
        Assert.That(
            () => Image.Load(file, new JpegIntDctDecoder { Options = new() { Limits = new() { MaxPixels = 100 } } }),
            Throws.TypeOf<InvalidImageContentException>().With.Message.Contains("MaxPixels"));
    }
}
