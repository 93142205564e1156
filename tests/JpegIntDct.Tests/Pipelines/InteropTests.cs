using BitMiracle.LibJpeg;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats.Jpeg;
using SixLabors.ImageSharp.PixelFormats;

namespace JpegIntDct.Tests;

/// <summary>Other .NET codecs read our files, and we read theirs. They resample colour differently, so pixels are only close.</summary>
public class InteropTests
{
    private static readonly PixelImage Landscape = Pictures.Load(Repository.PathOf("testimages/landscape.png"));

    [Test]
    public void TheyReadOurFiles(
        [Values(ChromaSampling.Yuv444, ChromaSampling.Yuv422, ChromaSampling.Yuv420)] ChromaSampling sampling, [Values] bool progressive)
    {
        // BitMiracle misreads progressive files with restart markers, libjpeg-turbo's too.
        var options = new EncodeOptions { Quality = 90, Sampling = sampling, Progressive = progressive, RestartRows = progressive ? 0 : 2 };

        AssertAllAgree(Jpeg.Encode(Landscape.View, options));
    }

    [Test]
    public void WeReadImageSharpsFiles(
        [Values(JpegColorType.YCbCrRatio420, JpegColorType.YCbCrRatio444, JpegColorType.Rgb)] JpegColorType type)
    {
        using var image = Image.LoadPixelData<Rgb24>(Landscape.Pixels, Landscape.Width, Landscape.Height);
        var jpeg = new MemoryStream();
        image.Save(jpeg, new JpegEncoder { Quality = 90, ColorType = type });

        AssertAllAgree(jpeg.ToArray());
    }

    [Test]
    public void WeReadBitMiraclesFiles([Values] bool progressive)
    {
        using var image = new JpegImage(
            [.. Landscape.Pixels.Chunk(Landscape.Stride).Select(row => new SampleRow(row, Landscape.Width, 8, 3))], Colorspace.RGB);
        var jpeg = new MemoryStream();
        image.WriteJpeg(jpeg, new CompressionParameters { Quality = 90, SimpleProgressive = progressive });

        AssertAllAgree(jpeg.ToArray());
    }

    private static void AssertAllAgree(byte[] jpeg)
    {
        byte[] ours = Jpeg.Decode(jpeg, new DecodeOptions { Strict = true }).Pixels, imageSharps = new byte[ours.Length];
        using var imageSharp = Image.Load<Rgb24>(jpeg);
        imageSharp.CopyPixelDataTo(imageSharps);
        using var bitMiracle = new JpegImage(new MemoryStream(jpeg));
        byte[] bitMiracles = [.. Enumerable.Range(0, bitMiracle.Height).SelectMany(y => bitMiracle.GetRow(y).ToBytes())];

        Assert.That(Pictures.Psnr(ours, Landscape.Pixels), Is.GreaterThan(33));
        Assert.That(Pictures.Psnr(ours, imageSharps), Is.GreaterThan(39));
        Assert.That(Pictures.Psnr(ours, bitMiracles), Is.GreaterThan(39));
    }
}
