using JpegIntDct.Frames;
using JpegIntDct.Lossless;
using static JpegIntDct.Tests.Lossless.Files;

namespace JpegIntDct.Tests.Lossless;

public class SizeTests
{
    [TestCase(LosslessMode.Residual, 9.2)]
    [TestCase(LosslessMode.Lifting, 15.1)]
    public void PhotographsTakeFewBitsAPixel(LosslessMode mode, double most)
    {
        double bits = Corpus.Files("photos", "*.png").Select(Pictures.Load).Average(photo =>
            8.0 * Jpeg.Encode(photo.View, new EncodeOptions { Lossless = mode, Threads = 2 }).Length / (photo.Width * photo.Height));
        Assert.That(bits, Is.LessThan(most));
    }

    [TestCase(Content.Flat, PixelFormat.Rgba64, 0.02)]
    [TestCase(Content.Text, PixelFormat.Rgb24, 0.2)]
    [TestCase(Content.Noise, PixelFormat.Rgb24, 24.02)]
    [TestCase(Content.Noise, PixelFormat.Rgba64, 64.02)]
    public void TheSegmentsStayInProportion(Content content, PixelFormat format, double mostBits) =>
        Assert.That(SegmentBits(Drawings.Make(content, 256, 200, format)), Is.LessThan(mostBits));

    [Test]
    public void UnusedDepthChannelsAndAlphaAreNearlyFree()
    {
        PixelImage gray = Drawings.Make(Content.Photo, 200, 200, PixelFormat.Gray8);
        byte[] wide = [.. gray.Pixels.SelectMany(v => new byte[] { v, v, v, v, v, v, 255, 255 })];
        Assert.That(SegmentBits(new PixelImage(wide, 200, 200, PixelFormat.Rgba64)), Is.EqualTo(SegmentBits(gray)).Within(1).Percent);
    }

    [Test]
    public void OtherDecodersShowALiftingFileWithinAFewLevels()
    {
        PixelImage photo = Pictures.Load(Repository.PathOf("testimages/landscape.png"));
        byte[] file = Jpeg.Encode(photo.View, new EncodeOptions { Lossless = LosslessMode.Lifting });
        Assert.That(Jpeg.Decode(file, BaseOnly).Pixels.Zip(photo.Pixels, (a, b) => Math.Abs(a - b)).Max(), Is.InRange(1, 4));
        Assert.That(Jpeg.ReadInfo(file).Metadata.Segments.Where(OwnSegment.Is).Sum(segment => segment.Data.Length), Is.LessThan(100));
    }

    private static double SegmentBits(PixelImage image) =>
        8.0 * LosslessData.Find(Jpeg.ReadInfo(Jpeg.Encode(image.View, Residual)), null).Length / (image.Width * image.Height);
}
