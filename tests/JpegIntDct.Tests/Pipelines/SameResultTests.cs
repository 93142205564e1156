using System.Buffers;
using System.Runtime.InteropServices;
using CsCheck;
using JpegIntDct.Decoder;

namespace JpegIntDct.Tests;

/// <summary>Every way in and out gives the same bytes.</summary>
public class SameResultTests
{
    private static readonly Gen<((PixelImage Image, EncodeOptions Options) File, int Step)> Small = Gen.Select(
        Settings.Of(Gen.Int[1, 150], Gen.Int[1, 100]), Gen.Int[1, 40]);

    [Test]
    public void ThreadsChangeNoByte() => Seeded.Holds(Gen.Select(Settings.Of(Gen.Int[400, 1100], Gen.Int[600, 900]), Gen.Int[2, 5]), test =>
    {
        ((PixelImage image, EncodeOptions options), int threads) = test;
        byte[] jpeg = Jpeg.Encode(image.View, options);
        string pixels = Pictures.Hash(Jpeg.Decode(jpeg).Pixels);
        var threaded = new DecodeOptions { Threads = threads, Strict = true };
        options = options with { Threads = threads };

        Assert.That(Pictures.Hash(Jpeg.Encode(image.View, options)), Is.EqualTo(Pictures.Hash(jpeg)));
        Assert.That(Pictures.Hash(WriteByRows(image, options, 451)), Is.EqualTo(Pictures.Hash(jpeg)));
        Assert.That(Pictures.Hash(Jpeg.Decode(jpeg, threaded).Pixels), Is.EqualTo(pixels));
        Assert.That(Pictures.Hash(ReadByRows(new TrickleStream(jpeg, 5000), threaded, 451)), Is.EqualTo(pixels));
        Assert.That(Pictures.Hash(Jpeg.Decode(Jpeg.ToCoefficients(image.View, options), threaded).Pixels), Is.EqualTo(pixels));
    }, 24);

    [Test]
    public void ThreadsGiveTheSamePictureAndWarningsOfADamagedFile() => Seeded.Holds(
        Gen.Select(Settings.Of(Gen.Const(640), Gen.Const(700)), Gen.Int), test =>
    {
        ((PixelImage image, EncodeOptions options), int seed) = test;
        byte[] jpeg = Jpeg.Encode(image.View, options);
        var random = new Random(seed);
        random.NextBytes(jpeg.AsSpan(random.Next(jpeg.Length / 2, jpeg.Length - 30), 20));
        jpeg = seed % 3 == 0 ? jpeg[..^(jpeg.Length / 5)] : jpeg;

        PixelImage expected = Jpeg.Decode(new TrickleStream(jpeg, 5000)), actual = Jpeg.Decode(jpeg, new DecodeOptions { Threads = 2 });

        Assert.That(Pictures.Hash(actual.Pixels), Is.EqualTo(Pictures.Hash(expected.Pixels)));
        Assert.That(actual.Warnings.Select(warning => warning.Kind), Is.EqualTo(expected.Warnings.Select(warning => warning.Kind)));
    }, 24);

    [Test]
    public void ScansDecodedTogetherEqualScansDecodedInTurn()
    {
        byte[] original = Jpeg.Encode(Pictures.Scene(640, 420).View, new EncodeOptions { Progressive = true });
        Seeded.Holds(Gen.Select(Gen.Int[700, original.Length - 1].Array[0, 4], Gen.Byte, Gen.Int[0, 2]), test =>
        {
            (int[] places, byte value, int cut) = test;
            byte[] jpeg = [.. original];
            Array.ForEach(places, at => jpeg[at] = at % 4 == 0 ? (byte)0xFF : value);
            jpeg = cut == 0 && places.Length > 0 ? jpeg[..places[0]] : jpeg;

            Assert.That(Decode(jpeg, defers: true), Is.EqualTo(Decode(jpeg, defers: false)));
        }, 60);

        static string Decode(byte[] jpeg, bool defers)
        {
            using var reader = FileReader.Rent(new DecodeOptions { Threads = 2 }, describes: false);
            CoefficientDecoder file = reader.Open(new TrickleStream(jpeg, 3001)).BeginScans(ringRows: 0, showsEachScan: !defers);
            file.TryDecodeToEnd();
            IEnumerable<string> hashes = file.Stores.Select(store => Pictures.Hash(MemoryMarshal.AsBytes(store.All)));
            return string.Join('\n', [.. hashes, .. reader.Warnings.ToList().Select(warning => warning.Message), $"{file.McuRowsWithData}"]);
        }
    }

    [Test]
    public void EveryWayOfWritingGivesTheSameFile() => Seeded.Holds(Small, test =>
    {
        ((PixelImage image, EncodeOptions options), int step) = test;
        byte[] expected = Jpeg.Encode(image.View, options);
        var buffer = new ArrayBufferWriter<byte>();
        TrickleStream blocking = new([], 0), asynchronous = new([], 0, isAsync: true);

        EncodeResult result = Jpeg.Encode(
            new PixelView(WithGaps(image, step), image.Width, image.Height, image.Format, image.Stride + step), buffer, options);
        Jpeg.Encode(image.View, blocking, options);
        Jpeg.EncodeAsync(image, asynchronous, options).Wait();

        Assert.That(result.BytesWritten, Is.EqualTo(expected.Length));
        byte[][] files =
        [
            buffer.WrittenSpan.ToArray(), blocking.Written, asynchronous.Written, WriteByRows(image, options, step),
            Jpeg.WriteCoefficients(Jpeg.ToCoefficients(image.View, options), options),
            Jpeg.WriteCoefficients(Jpeg.ReadCoefficients(expected), options),
        ];
        Assert.That(files.Select(file => Pictures.Hash(file)), Is.All.EqualTo(Pictures.Hash(expected)));
    }, 150);

    [Test]
    public void EveryWayOfReadingGivesTheSamePixels() => Seeded.Holds(Small, test =>
    {
        ((PixelImage image, EncodeOptions encoding), int step) = test;
        byte[] jpeg = Jpeg.Encode(image.View, encoding);
        var options =
            new DecodeOptions { Format = image.Format, Strict = true, Upsampling = step % 4 == 0 ? Upsampling.Plain : Upsampling.Smooth };
        PixelImage expected = Jpeg.Decode(jpeg, options);
        byte[] padded = WithGaps(Pictures.Noise(image.Width, image.Height, image.Format), step);

        Jpeg.Decode(jpeg, padded, options, image.Stride + step);

        Assert.That(Pictures.Hash(padded), Is.EqualTo(Pictures.Hash(WithGaps(expected, step))), "The gaps between rows are left alone.");
        byte[][] pictures =
        [
            Jpeg.Decode(new TrickleStream(jpeg, step), options).Pixels,
            Jpeg.DecodeAsync(new TrickleStream(jpeg, 5 * step, isAsync: true), options).Result.Pixels,
            ReadByRows(new TrickleStream(jpeg, step), options, step),
            Jpeg.Decode(Jpeg.ReadCoefficients(new TrickleStream(jpeg, step)), options).Pixels,
        ];
        Assert.That(pictures.Select(pixels => Pictures.Hash(pixels)), Is.All.EqualTo(Pictures.Hash(expected.Pixels)));
    }, 150);

    [TestCase(PixelFormat.Bgr24, new[] { 2, 1, 0 })]
    [TestCase(PixelFormat.Rgba32, new[] { 0, 1, 2, -1 })]
    [TestCase(PixelFormat.Bgra32, new[] { 2, 1, 0, -1 })]
    public void FormatsDifferOnlyInTheOrderOfTheirBytes(PixelFormat format, int[] order)
    {
        byte[] Reorder(byte[] rgb, byte alpha) =>
            [.. rgb.Chunk(3).SelectMany(pixel => order.Select(channel => channel < 0 ? alpha : pixel[channel]))];
        PixelImage image = Pictures.Scene(99, 31);
        byte[] jpeg = Jpeg.Encode(image.View);

        Assert.That(Jpeg.Encode(new PixelView(Reorder(image.Pixels, 17), 99, 31, format)), Is.EqualTo(jpeg));
        Assert.That(Jpeg.Decode(jpeg, new DecodeOptions { Format = format }).Pixels, Is.EqualTo(Reorder(Jpeg.Decode(jpeg).Pixels, 255)));
    }

    private static byte[] WithGaps(PixelImage image, int gap) =>
        image.Pixels.Chunk(image.Stride).SelectMany(row => row.Concat(Enumerable.Repeat((byte)0xA5, gap))).ToArray()[..^gap];

    private static byte[] WriteByRows(PixelImage image, EncodeOptions options, int rows)
    {
        var stream = new TrickleStream([], 0);
        using var writer = new JpegWriter(stream, image.Width, image.Height, image.Format, options);
        foreach (byte[] some in image.Pixels.Chunk(rows * image.Stride))
        {
            writer.WriteRows(some);
        }

        writer.Finish();
        return stream.Written;
    }

    private static byte[] ReadByRows(Stream jpeg, DecodeOptions options, int rows)
    {
        using var reader = JpegReader.Open(jpeg, options);
        int stride = reader.Width * reader.Format.BytesPerPixel();
        byte[] some = new byte[rows * stride];
        var pixels = new MemoryStream();
        while (reader.ReadRows(some) is int count and > 0)
        {
            pixels.Write(some, 0, count * stride);
        }

        return pixels.ToArray();
    }
}
