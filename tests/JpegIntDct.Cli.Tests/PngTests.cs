using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats.Png;
using SixLabors.ImageSharp.PixelFormats;
using static JpegIntDct.Cli.Tests.Pngs;

namespace JpegIntDct.Cli.Tests;

public class PngTests
{
    private static IEnumerable<TestCaseData> Kinds =>
        from type in (int[])[Gray, Rgb, Indexed, GrayAlpha, Rgba]
        from depth in (int[])[1, 2, 4, 8, 16]
        where type == Gray || (type == Indexed ? depth <= 8 : depth >= 8)
        select new TestCaseData(type, depth);

    [TestCaseSource(nameof(Kinds))]
    public void EveryKindGivesItsSamples(int type, int depth)
    {
        var random = new Random(depth);
        int channels = Channels(type), most = (1 << depth) - 1, white = depth == 16 ? 65535 : 255;
        byte[] palette = Pictures.Noise(1 << Math.Min(depth, 8), 1).Pixels;
        foreach ((int width, int height) in ((int, int)[])[(1, 1), (3, 2), (13, 11)])
        {
            foreach ((bool interlaced, bool keyed) in ((bool, bool)[])[(false, false), (true, false), (false, true), (true, true)])
            {
                int[] samples = [.. Enumerable.Range(0, width * height * channels).Select(_ => random.Next(most + 1))];
                int[] key = samples[..channels];
                byte[] transparent = type == Indexed
                    ? [.. Enumerable.Repeat((byte)255, key[0]), 0]
                    : [.. key.SelectMany(value => PngChunk.BigEndian(value)[2..])];
                PngChunk[] chunks =
                [
                    .. type == Indexed ? [new PngChunk("PLTE", palette)] : (PngChunk[])[],
                    .. keyed && type < GrayAlpha ? [new PngChunk("tRNS", transparent)] : (PngChunk[])[],
                ];

                int[] Expected(int[] pixel)
                {
                    int[] scaled = [.. pixel.Select(value => value * (white / most))];
                    int alpha = type >= GrayAlpha ? scaled[^1] : keyed && pixel.SequenceEqual(key) ? 0 : white;
                    return type == Indexed ? [.. palette.AsSpan(3 * pixel[0], 3), alpha]
                        : channels < 3 ? [scaled[0], scaled[0], scaled[0], alpha]
                        : [.. scaled[..3], alpha];
                }

                PixelImage image = Inputs.Read(Build(width, samples, type, depth, interlaced, chunks), new() { Alpha = AlphaUse.Keep });
                int kept = image.Format.BytesPerPixel() / (depth == 16 ? 2 : 1);
                Assert.That(kept, keyed || type >= GrayAlpha ? Is.EqualTo(4) : Is.EqualTo(type == Gray ? 1 : 3));
                Assert.That(Inputs.SamplesOf(image), Is.EqualTo(samples.Chunk(channels).SelectMany(pixel => Expected(pixel)[..kept])),
                    $"{width}x{height}, interlaced {interlaced}, keyed {keyed}");
            }
        }
    }

    [Test]
    public void EveryFilterIsUndone([Range(0, 4)] int filter, [Values] bool interlaced)
    {
        PixelImage scene = Pictures.Scene(43, 29);
        using var image = Image.LoadPixelData<Rgb24>(scene.Pixels, scene.Width, scene.Height);
        using var png = new MemoryStream();
        image.Save(
            png, new PngEncoder { FilterMethod = (PngFilterMethod)filter, InterlaceMethod = (PngInterlaceMode)(interlaced ? 1 : 0) });

        Assert.That(Inputs.Read(png.ToArray(), new()).Pixels, Is.EqualTo(scene.Pixels));
    }

    [Test]
    public void AChangedByteIsRefusedOrHarmless()
    {
        byte[] png = Build(3, [0, 1, 1, 0, 1, 0], Indexed, 1, true, new PngChunk("PLTE", "abcdef"u8.ToArray()));
        byte[] pixels = Inputs.Read(png, new()).Pixels;
        foreach (int at in Enumerable.Range(0, png.Length))
        {
            byte[] changed = [.. png];
            changed[at] ^= 0x11;
            var run = ToolRun.Piping(changed, "cjpeg");
            Assert.That(run.Exit == ExitCode.Failure || Inputs.Read(changed, new()).Pixels.SequenceEqual(pixels), $"byte {at}");
        }
    }

    [Test]
    public void TransparencyIsLaidOnWhite()
    {
        byte[] png = Build(3, [10, 20, 30, 255, 0, 100, 200, 128, 10, 20, 30, 0], Rgba, 8);
        Assert.That(Inputs.Read(png, new()).Pixels, Is.EqualTo((int[])[10, 20, 30, 127, 177, 227, 255, 255, 255]));
    }

    [Test]
    public void AFileCutAnywhereIsRefused()
    {
        byte[] png = Build(2, [1, 2, 3, 4], Gray, 8);
        for (int length = 4; length < png.Length - 4; length++)
        {
            Assert.That(() => Inputs.Read(png[..length], new()), Throws.TypeOf<ToolException>().With.Message.Contains("cut short"));
        }
    }

    [Test]
    public void ADamagedProfileIsLeftOutWithAWarning()
    {
        var run = ToolRun.Piping(Build(1, [9], Gray, 8, false, new PngChunk("iCCP", "name\0\0rubbish"u8.ToArray())), "encode", "-");

        Assert.That((run.Exit, Jpeg.ReadInfo(run.Output).Metadata.IccProfile.Length), Is.EqualTo((ExitCode.Warnings, 0)));
        Assert.That(run.Error, Does.Contain("iCCP chunk is damaged"));
    }

    [Test]
    public void CompressedMetadataMeetsTheLimit()
    {
        var bomb = new PngChunk("iCCP", (byte[])[.. "name\0\0"u8, .. Deflate(new byte[2 << 20])]);
        ToolRun.Piping(Build(1, [9], Gray, 8, false, bomb), "encode", "-", "--max-metadata", "1").Failed("--max-metadata");
    }
}
