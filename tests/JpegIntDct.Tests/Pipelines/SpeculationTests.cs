using CsCheck;
using JpegIntDct.Decoder;
using JpegIntDct.Entropy.Speculation;

namespace JpegIntDct.Tests;

/// <summary>Holds decoding from guessed bits, on one thread and on several, to the serial decoder.</summary>
public class SpeculationTests
{
    /// <summary>With no memory to spare for a window, a file is decoded serially.</summary>
    private static readonly DecodeOptions Serial = new() { Limits = new() { MaxMemory = SpeculativeScan.BytesPerWindow } };

    private static readonly PixelImage Picture = Mixed();

    private static readonly Gen<EncodeOptions> Codings = Gen.Select(
        Gen.OneOf(40, 75, 90, 100), Gen.Enum<ChromaSampling>(), Gen.OneOf(0, 0, 0, 1, 7, 60, 3000), Gen.Int[0, 11])
        .Select((quality, sampling, restart, kind) => new EncodeOptions
        {
            Quality = quality,
            Sampling = sampling,
            RestartInterval = restart,
            OptimizeHuffman = kind % 2 == 0,
            Precision = kind == 3 ? 12 : 8,
            ColorSpace = kind is 4 or 5 ? JpegColorSpace.Gray : kind == 6 ? JpegColorSpace.Rgb : null,
            Components = kind == 7 ? [new(1, 4, 2, 0), new(2, 1, 1, 1), new(3, 1, 1, 1)] : kind == 5 ? [new(1, 2, 2, 0)] : null,
        });

    [Test, Category("Kernel")]
    public unsafe void UnzigzagEqualsItsDefinition() => Seeded.Holds(Gen.Short.Array[3 * 64], blocks =>
    {
        short[] expected = new short[4 * 64], actual = new short[4 * 64];
        fixed (short* from = blocks, first = expected, second = actual)
        {
            Unzigzag.Define(from, 128, first, 192, 2);
            Unzigzag.Copy(from, 128, second, 192, 2);
        }

        Assert.That(actual, Is.EqualTo(expected));
        Assert.That(expected[8], Is.EqualTo(blocks[2]));
    }, 10);

    [Test]
    public void SoundFilesGiveTheSerialPixels() => Seeded.Holds(
        Gen.Select(Codings, Gen.Int), test => AssertAsSerial(Jpeg.Encode(Picture.View, test.Item1), new Random(test.Item2)), 12);

    [Test]
    public void DamagedFilesGiveTheSerialPixelsAndWarnings() => Seeded.Holds(Gen.Select(Codings, Gen.Int), test =>
    {
        var random = new Random(test.Item2);
        byte[] sound = Jpeg.Encode(Picture.View, test.Item1);
        AssertAsSerial(Damage.ToData(sound, random), random);

        // Sixteen ones are a bad code, and look like a restart marker to a lane.
        int at = random.Next(1000, sound.Length - 2);
        AssertAsSerial([.. sound[..at], 0xFF, 0, 0xFF, 0, 0xFF, 0, .. sound[at..]], random);
    }, 16);

    /// <summary>A window covers several rows of the narrow picture, and only a part of one row of the wide one.</summary>
    [Test]
    public void RowsBetweenThreadsAreRightAtAnyScaleAndRegion(
        [Values(ChromaSampling.Yuv420, ChromaSampling.Yuv440)] ChromaSampling sampling, [Values(900, 20000)] int width)
    {
        int height = 2_000_000 / width;
        byte[] jpeg = Jpeg.Encode(Pictures.Scene(width, height).View, new EncodeOptions { Quality = 90, Sampling = sampling });
        Seeded.Holds(Gen.Select(Gen.OneOf(2, 5, 8, 8, 8, 11), Gen.Int[0, 1], Gen.Int[-1, 1], Gen.Int[0, 17]), test =>
        {
            (int eighths, int mcuRow, int offset, int cut) = test;
            int top = Math.Max((2 * eighths * mcuRow) + offset, 0);
            var region = new System.Drawing.Rectangle(3, top, (width * eighths / 8) - 3, (height * eighths / 8) - top - cut);

            Assert.That(Jpeg.Decode(jpeg, new DecodeOptions { ScaleEighths = eighths, Region = region, Threads = 2 }).Pixels.AsSpan()
                .SequenceEqual(Jpeg.Decode(jpeg, new DecodeOptions { ScaleEighths = eighths, Region = region }).Pixels));
        }, 16);
    }

    [TestCase(0)]
    [TestCase(5)]
    public void MostOfAPictureComesFromTheLanes(int restartInterval)
    {
        Assume.That(System.Numerics.Vector<byte>.Count >= 32, "One thread guesses only with wide vectors.");
        byte[] jpeg = Jpeg.Encode(Pictures.Scene(800, 640).View, new EncodeOptions { Quality = 90, RestartInterval = restartInterval });

        Assert.That(AdoptedShare(jpeg), Is.GreaterThan(0.8));
    }

    /// <summary>The flat band has more blocks than a window has room for.</summary>
    [Test]
    public void ThreadsGoBackToTheLanesAfterAFlatBand()
    {
        Assume.That(Environment.ProcessorCount, Is.GreaterThan(1));
        PixelImage picture = Pictures.Scene(1024, 6000);
        picture.Pixels.AsSpan(300 * picture.Stride, 600 * picture.Stride).Fill(200);
        using var reader = FileReader.Rent(new DecodeOptions { Threads = 2 }, describes: false);
        OpenedFile file = reader.Open(new MemoryStream(Jpeg.Encode(picture.View, new EncodeOptions { Quality = 85 })));
        CoefficientDecoder decoder = file.BeginScans(ringRows: null);

        decoder.DecodeInParallel(file.Frame.McuRows - 2, target: null);

        Assert.That((double)decoder.Speculation.AdoptedMcus / decoder.Speculation.Cursor.Mcus, Is.GreaterThan(0.7));
    }

    /// <summary>
    /// Every AC symbol takes one byte and no block ends early, so a lane that starts at the wrong coefficient stays wrong.
    /// </summary>
    [Test]
    public void DataThatNeverResynchronizesIsSoonLeftToTheSerialDecoder()
    {
        byte[] dc = [.. new byte[7], 2, .. new byte[8], 0x08, 0x08], ac = [.. new byte[6], 1, .. new byte[9], 0x01];
        byte[] jpeg =
        [
            0xFF, 0xD8, 0xFF, 0xDB, 0, 67, 0, .. Enumerable.Repeat((byte)3, 64), 0xFF, 0xC0, 0, 11, 8, 4, 0, 4, 0, 1, 1, 0x11, 0,
            0xFF, 0xC4, 0, 39, 0x00, .. dc, 0x10, .. ac, 0xFF, 0xDA, 0, 8, 1, 1, 0, 0, 63, 0,
            .. Pictures.Noise(65, 128 * 128, PixelFormat.Gray8).Pixels.Select(value => (byte)(value & 1)), 0xFF, 0xD9,
        ];

        Assert.That(Jpeg.Decode(jpeg).Warnings, Is.Empty);
        AssertAsSerial(jpeg, new Random(1));
        Assert.That(AdoptedShare(jpeg), Is.LessThan(0.2));
    }

    /// <summary>As a camera's connection does between frames.</summary>
    [TestCase(1)]
    [TestCase(2)]
    public void NothingIsReadAfterTheEndOfTheImage(int threads)
    {
        byte[] jpeg = Jpeg.Encode(Picture.View);

        Assert.That(
            Jpeg.Decode(new EndlessStream(jpeg), new DecodeOptions { Threads = threads }).Pixels, Is.EqualTo(Jpeg.Decode(jpeg).Pixels));
    }

    private static double AdoptedShare(byte[] jpeg)
    {
        using var reader = FileReader.Rent(null, describes: false);
        OpenedFile file = reader.Open(new MemoryStream(jpeg));
        CoefficientDecoder decoder = file.BeginScans(ringRows: 1);
        decoder.TryDecodeRows(file.Frame.McuRows - 2);
        return (double)decoder.Speculation.AdoptedMcus / decoder.Speculation.Cursor.Mcus;
    }

    private static void AssertAsSerial(byte[] jpeg, Random random)
    {
        PixelImage expected = Jpeg.Decode(jpeg, Serial);
        foreach (int threads in (int[])[1, 3])
        {
            var options = new DecodeOptions { Threads = threads };
            PixelImage whole = Jpeg.Decode(jpeg, options);
            Assert.That(whole.Pixels.AsSpan().SequenceEqual(expected.Pixels), $"pixels, {threads} threads");
            Assert.That(whole.Warnings, Is.EqualTo(expected.Warnings), $"{threads} threads");

            using var reader = JpegReader.Open(new TrickleStream(jpeg, random.Next(100, 40000)), options);
            byte[] rows = new byte[expected.Pixels.Length];
            while (reader.Row < reader.Height)
            {
                int count = Math.Min(random.Next(1, 900), reader.Height - reader.Row);
                reader.ReadRows(rows.AsSpan(reader.Row * expected.Stride, count * expected.Stride));
            }

            Assert.That(rows.AsSpan().SequenceEqual(expected.Pixels), $"rows, {threads} threads");
            Assert.That(
                reader.Warnings.Select(warning => warning.Message), Is.EqualTo(expected.Warnings.Select(warning => warning.Message)));
        }

        var threaded = new DecodeOptions { Threads = 2 };
        Assert.That(Jpeg.Decode(Jpeg.ReadCoefficients(jpeg, threaded)).Pixels.AsSpan().SequenceEqual(expected.Pixels), "coefficients");

        var region = new System.Drawing.Rectangle(random.Next(50), random.Next(300), 600, random.Next(400, 600));
        Assert.That(
            Jpeg.Decode(jpeg, threaded with { Region = region }).Pixels.AsSpan()
                .SequenceEqual(Jpeg.Decode(jpeg, Serial with { Region = region }).Pixels),
            $"{region}");
    }

    /// <summary>
    /// A busy picture with a flat band, which has far more blocks to a byte than the windows expect, and a band of noise.
    /// </summary>
    private static PixelImage Mixed()
    {
        PixelImage picture = Pictures.Scene(699, 1101);
        picture.Pixels.AsSpan(300 * picture.Stride, 400 * picture.Stride).Fill(200);
        new Random(1).NextBytes(picture.Pixels.AsSpan(800 * picture.Stride, 40 * picture.Stride));
        return picture;
    }

    private sealed class EndlessStream(byte[] bytes) : MemoryStream(bytes)
    {
        public override int Read(Span<byte> buffer) =>
            Position < Length ? base.Read(buffer) : throw new InvalidOperationException("This read would wait for ever.");
    }
}
