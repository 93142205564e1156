using static JpegIntDct.ImageSharp.Tests.Setup;
using Theirs = SixLabors.ImageSharp.Formats.Jpeg;

namespace JpegIntDct.ImageSharp.Tests;

/// <summary>Where the adapter must act as ImageSharp's own encoder does, and where it follows the library's rule for metadata.</summary>
public class SavingTests
{
    [Test]
    public async Task TheStreamIsFlushed([Values] bool isAsync)
    {
        using var image = new Image<Rgb24>(Ours, 8, 8);
        using var file = new MemoryStream();
        using var buffered = new BufferedStream(file, 1 << 16);

        await (isAsync ? image.SaveAsJpegAsync(buffered) : Task.Run(() => image.SaveAsJpeg(buffered)));

        Assert.That(file.ToArray(), Is.EqualTo(image.Saved()));
    }

    [Test]
    public void ChromaIsFullWhereImageSharpMakesItSo(
        [Values(null, ChromaSampling.Yuv444, ChromaSampling.Yuv422, ChromaSampling.Yuv420)] ChromaSampling? loaded,
        [Values(90, 91)] int quality, [Values] bool isOption)
    {
        using Image image = loaded is { } sampling ? Image.Load(Photo(20, 10, new() { Sampling = sampling })) : new Image<Rgb24>(20, 10);
        image.Metadata.GetJpegMetadata().Quality = isOption ? 50 : quality;
        bool IsFull(SixLabors.ImageSharp.Formats.IImageEncoder encoder) =>
            Jpeg.ReadInfo(image.Saved(encoder)).Sampling == ChromaSampling.Yuv444;

        Assert.That(IsFull(new JpegIntDctEncoder { Options = isOption ? new() { Quality = quality } : null }),
            Is.EqualTo(IsFull(new Theirs.JpegEncoder { Quality = isOption ? quality : null })));
        Assert.That(IsFull(new JpegIntDctEncoder { Options = new() { Quality = quality, Sampling = ChromaSampling.Yuv420 } }), Is.False);
    }

    [Test]
    public void CompactSavingChoosesForItself()
    {
        var options = new EncodeOptions { Compact = CompactEffort.Fast, Quality = 95, Metadata = JpegMetadata.Empty };
        PixelImage scene = Pictures.Scene(40, 30);
        using var image = Image.LoadPixelData<Rgb24>(scene.Pixels, 40, 30);

        Assert.That(image.Saved(new JpegIntDctEncoder { Options = options }), Is.EqualTo(Jpeg.Encode(scene.View, options)));
    }

    [Test]
    public void AnImageTooLargeGivesImageSharpsException()
    {
        using var image = new Image<L8>(65536, 1);

        Assert.That(() => image.Saved(new Theirs.JpegEncoder()), Throws.TypeOf<ImageFormatException>());
        Assert.That(() => image.Saved(new JpegIntDctEncoder()), Throws.InstanceOf<ImageFormatException>());
    }

    [Test]
    public void WhatIsDroppedOnTheWayIsNamed()
    {
        List<string> heard = [];
        Configuration configuration = new Configuration().UseJpegIntDct(onWarning: warning => heard.Add(warning.Message));
        byte[] file = Photo(20, 10, new() { Metadata = JpegMetadata.Empty.WithExif(Tagged.ExifWithThumbnail(1)).WithComments("a note") });

        using var image = Image.Load(configuration, file);
        image.Saved();

        Assert.That(heard, Has.Some.Contains("COM").And.Some.Contains("thumbnail"));
    }

    [Test]
    public void ARegionLosesTheThumbnailOfTheWhole()
    {
        byte[] file = Photo(20, 10, new() { Metadata = JpegMetadata.Empty.WithExif(Tagged.ExifWithThumbnail(1)) });
        using var image = Image.Load(file, new JpegIntDctDecoder { Options = new() { Region = new(0, 0, 8, 8) } });

        Assert.That((image.Width, image.Metadata.ExifProfile.ToByteArray().AsSpan().IndexOf("SECRET"u8)), Is.EqualTo((8, -1)));
    }
}
