using JpegIntDct.Compact.Planes;
using JpegIntDct.Vectors;

namespace JpegIntDct.Tests;

public class LightTests
{
    [Test]
    public void ColouredDetailThatIsLostKeepsItsLight([Values] ChromaSampling sampling)
    {
        // The contrast grows from side to side and downward, so a block that took another's correction would show.
        PixelImage image = Checkers(275, 43, PixelFormat.Rgb24, (x, y, channel) => (channel == 1 ? -1 : 1) * (15 + (x / 5) + (y / 2)));
        var options = new EncodeOptions { Quality = sampling == ChromaSampling.Yuv444 ? 30 : 80, Sampling = sampling };

        Assert.That(
            ErrorOfLight(image, options with { Compact = CompactEffort.Normal }),
            Is.LessThan(0.5 * ErrorOfLight(image, options with { Compact = CompactEffort.Fast })));
    }

    [Test]
    public void GreyDetailThatIsLostKeepsItsLight()
    {
        PixelImage image = Checkers(275, 43, PixelFormat.Gray8, (x, _, _) => 15 + (x / 20));

        Assert.That(
            ErrorOfLight(image, new() { Quality = 30, Compact = CompactEffort.Normal }),
            Is.LessThan(0.5 * ErrorOfLight(image, new() { Quality = 30, Compact = CompactEffort.Fast })));
    }

    [Test]
    public void BlackWhiteAndGreyStayExact([Values(0, 77, 255)] byte level, [Values(50, 90)] int quality)
    {
        byte[] pixels = [.. Enumerable.Repeat(level, 3 * 40 * 24)];
        var image = new PixelView(pixels, 40, 24, PixelFormat.Rgb24);
        byte[] file = Jpeg.Encode(image, new() { Quality = quality, Compact = CompactEffort.Normal });

        Assert.That(Jpeg.Decode(file).Pixels, Is.EqualTo(pixels));
    }

    [Test]
    [Category("Kernel")]
    public void UpsamplingHasTheDecodersTapsWithinABlock([Values(0, 1)] int half, [Values(0, 1)] int lower)
    {
        Floats[] samples = new Floats[64], wide = new Floats[64], room = new Floats[64];
        var random = new Random(1);
        foreach (ref float sample in System.Runtime.InteropServices.MemoryMarshal.Cast<Floats, float>(samples.AsSpan()))
        {
            sample = random.Next(-128, 128);
        }

        GroupSamples.Widen(samples, 2, half, wide);
        Span<Floats> full = GroupSamples.Heighten(wide, 2, lower, room);

        static int Next(int at) => Math.Clamp((at / 2) + (at % 2 == 0 ? -1 : 1), 0, 7);
        for (int i = 0; i < 64 * Floats.Count; i++)
        {
            (int lane, int x, int y) = (i / 64, (i / 64 % 2 * 8) + (i % 8), (8 * lower) + (i % 64 / 8));
            float At(int across, int down) => samples[(8 * down) + across][(8 * half) + (lane / 2)];
            float sum = (9 * At(x / 2, y / 2)) + (3 * At(Next(x), y / 2)) + (3 * At(x / 2, Next(y))) + At(Next(x), Next(y));
            Assert.That(full[i % 64][lane], Is.EqualTo(sum / 16));
        }
    }

    private static PixelImage Checkers(int width, int height, PixelFormat format, Func<int, int, int, int> contrast)
    {
        int channels = format.BytesPerPixel();
        byte[] pixels = new byte[width * height * channels];
        for (int i = 0; i < pixels.Length; i++)
        {
            (int x, int y) = (i / channels % width, i / channels / width);
            pixels[i] = (byte)(100 + (((x + y) % 2 == 0 ? 1 : -1) * contrast(x, y, i % channels)));
        }

        return new PixelImage(pixels, width, height, format);
    }

    /// <summary>The root mean square error of whole 16×16 squares, each averaged as light by sRGB's own curve.</summary>
    private static double ErrorOfLight(PixelImage image, EncodeOptions options)
    {
        int channels = image.Format.BytesPerPixel();
        byte[] shown = Jpeg.Decode(Jpeg.Encode(image.View, options)).Pixels;
        double Mean(byte[] pixels, int left, int top, int channel) => 269.025 * Math.Pow(
            Enumerable.Range(0, 256).Select(i => pixels[((((top + (i / 16)) * image.Width) + left + (i % 16)) * channels) + channel])
                .Average(sample => Math.Pow((sample + 14.025) / 269.025, 2.4)),
            1 / 2.4);
        return Math.Sqrt((
            from x in Enumerable.Range(0, image.Width / 16)
            from y in Enumerable.Range(0, image.Height / 16)
            from channel in Enumerable.Range(0, channels)
            select Math.Pow(Mean(shown, 16 * x, 16 * y, channel) - Mean(image.Pixels, 16 * x, 16 * y, channel), 2)).Average());
    }
}
