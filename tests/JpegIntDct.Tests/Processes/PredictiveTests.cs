using System.Runtime.InteropServices;
using CsCheck;

namespace JpegIntDct.Tests;

public class PredictiveTests
{
    private static readonly Gen<PixelFormat> Formats = Gen.OneOf(
        PixelFormat.Gray16, PixelFormat.TwoChannel32, PixelFormat.Rgb48, PixelFormat.Cmyk64);

    [Test]
    public void EveryDepthComesBackExactly() => Seeded.Holds(
        Gen.Select(Formats, Gen.Int[2, 16], Gen.Int[1, 7], Gen.Int[1, 40], Gen.Int[1, 12], Gen.Int[0, 9999]), test =>
    {
        (PixelFormat format, int bits, int predictor, int width, int height, int seed) = test;
        int dropped = seed % 5 == 0 ? seed / 5 % bits : 0;
        PixelImage image = Samples(width, height, format, bits, dropped, seed);
        var options = new EncodeOptions
        {
            Predictor = predictor,
            PointTransform = dropped,
            Arithmetic = seed % 2 == 0,
            RestartRows = seed % 3,
        };
        options = seed % 7 > 1
            ? options
            : options with { Scans = [.. Enumerable.Range(0, format.Channels()).Select(c => new JpegScan([c], 1 + c, 0, 0, dropped))] };

        PixelImage back = Jpeg.Decode(
            new TrickleStream(Jpeg.Encode(image.View, options), 11), new DecodeOptions { Format = format, Strict = true });

        Assert.That(back.BitsPerSample, Is.EqualTo(bits));
        Assert.That(back.Pixels.SequenceEqual(image.Pixels));
    }, 400);

    [Test]
    public void ALongFileIsTheSameEveryWay(
        [Values] bool arithmetic, [Values(PixelFormat.Bgr24, PixelFormat.TwoChannel16, PixelFormat.TwoChannel32)] PixelFormat format)
    {
        PixelImage image = Pictures.Scene(500, 420, format);
        byte[] jpeg = Jpeg.Encode(image.View, new EncodeOptions { Predictor = 6, Arithmetic = arithmetic, Threads = 2 });

        Assert.That(Jpeg.ReadInfo(jpeg).PixelFormat, Is.EqualTo(format == PixelFormat.Bgr24 ? PixelFormat.Rgb24 : format));
        Ways.AllGive(jpeg, image, [], new DecodeOptions { Format = format }, mostAtOnce: 5000);
    }

    [Test]
    public void SubsampledComponentsComeBackExactly([Values] bool arithmetic, [Values(0, 2)] int restartRows)
    {
        // Each 2×2 square of pixels is of one colour, so averaging and repeating lose nothing.
        byte[] small = Pictures.Noise(8, 6).Pixels;
        byte[] pixels = [.. Enumerable.Range(0, 15 * 11 * 3).Select(i => small[(3 * ((i / 45 / 2 * 8) + (i % 45 / 6))) + (i % 3)])];
        var options = new EncodeOptions
        {
            Predictor = 4,
            Arithmetic = arithmetic,
            RestartRows = restartRows,
            Components = [new(1, 2, 2, 0), new(2, 1, 1, 0), new(3, 2, 1, 0)],
        };

        Assert.That(Jpeg.Decode(Jpeg.Encode(new PixelView(pixels, 15, 11, PixelFormat.Rgb24), options)).Pixels, Is.EqualTo(pixels));
    }

    [Test]
    public void ATableMayUseTheCodeOfAllOnesAndAScanAnyLastCoefficient()
    {
        // Code 0 is a difference of 0, and code 1 has one bit after it: 0, +1, +1, −1, and padding.
        byte[] File(byte last) =>
        [
            0xFF, 0xD8, .. Parts.Segment(0xC4, [0, 2, .. new byte[15], 0, 1]), .. Parts.Segment(0xC3, 8, 0, 1, 0, 4, 1, 1, 0x11, 0),
            .. Parts.Segment(0xDA, 1, 1, 0, 1, last, 0), 0b0_11_11_10_1, 0xFF, 0xD9,
        ];
        var expected = new PixelImage([128, 129, 130, 129], 4, 1, PixelFormat.Gray8);

        Ways.AllGive(File(0), expected, []);
        Ways.AllGive(File(63), expected, [JpegWarningKind.BadHeader]);
    }

    [Test]
    public void ASymbolAbove16IsDamageOnlyWhereItIsUsed([Values(0x11, 0x20, 0xFF)] byte symbol)
    {
        // The codes are 0, 10 and 110.
        byte[] File(params byte[] data) =>
        [
            0xFF, 0xD8, .. Parts.Segment(0xC4, [0, 1, 1, 1, .. new byte[13], 0, 1, symbol]),
            .. Parts.Segment(0xC3, 8, 0, 1, 0, 4, 1, 1, 0x11, 0), .. Parts.Segment(0xDA, 1, 1, 0, 1, 0, 0), .. data, 0xFF, 0xD9,
        ];

        Ways.AllGive(File(0b0_101_100_0), new PixelImage([128, 129, 128, 128], 4, 1, PixelFormat.Gray8), []);
        Assert.That(Jpeg.Decode(File(0b0_110_0000, 0, 0)).Warnings[0].Kind, Is.EqualTo(JpegWarningKind.CorruptData));
    }

    [Test]
    public void RowsAfterACutAreMidGrey()
    {
        PixelImage image = Pictures.Noise(50, 40, PixelFormat.Gray8);
        byte[] jpeg = Jpeg.Encode(image.View, new EncodeOptions { Predictor = 2 });

        PixelImage cut = Jpeg.Decode(jpeg.AsSpan(0, jpeg.Length / 2));

        Assert.That(cut.Pixels[..(50 * 17)], Is.EqualTo(image.Pixels[..(50 * 17)]));
        Assert.That(cut.Pixels[(50 * 21)..], Is.All.EqualTo(128));
        Assert.That(cut.Warnings[0].Kind, Is.EqualTo(JpegWarningKind.Truncated));
    }

    [Test]
    public void RestartsComeOnlyBetweenRows()
    {
        var options = new EncodeOptions { Predictor = 1, RestartInterval = 45 };
        byte[] jpeg = Parts.Replace(Specimens.Make(options), 0xDD, _ => Parts.Segment(0xDD, 0, 44));

        Assert.That(() =>
            Specimens.Make(options with { RestartInterval = 44 }), Throws.ArgumentException.With.Message.Contains("whole rows of 45"));
        Assert.That(() => Jpeg.Decode(jpeg), Throws.TypeOf<InvalidJpegException>().With.Message.Contains("whole rows of 45"));
    }

    [Test]
    public void TwoChannelsAreNotColours()
    {
        byte[] jpeg = Specimens.All["predictor, two channels"];

        Assert.That(() => Jpeg.Decode(jpeg, new DecodeOptions { Format = PixelFormat.Rgb24 }),
            Throws.TypeOf<UnsupportedJpegException>().With.Message.Contains("2 components"));
        Assert.That(() => Jpeg.Decode(Specimens.Common["rgb"], new DecodeOptions { Format = PixelFormat.TwoChannel16 }),
            Throws.TypeOf<UnsupportedJpegException>());
        Assert.That(() =>
            Specimens.Make(new EncodeOptions { ColorSpace = JpegColorSpace.Gray }, PixelFormat.TwoChannel16), Throws.ArgumentException);
    }

    /// <summary>Noise, with many samples at the ends and the middle of the range, so that differences wrap round and reach 32768.</summary>
    private static PixelImage Samples(int width, int height, PixelFormat format, int bits, int dropped, int seed)
    {
        byte[] pixels = Pictures.Noise(width, height, format, seed).Pixels;
        foreach (ref ushort sample in MemoryMarshal.Cast<byte, ushort>(pixels.AsSpan()))
        {
            sample = (ushort)(((sample % 5) switch { 0 => 0, 1 => 0x8000, 2 => 0xFFFF, _ => sample }) >> (16 - bits + dropped) << dropped);
        }

        return new PixelImage(pixels, width, height, format) { BitsPerSample = bits };
    }
}
