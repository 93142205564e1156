extern alias Oracle;

using BitMiracle.LibJpeg.Classic;
using static JpegIntDct.LibJpeg.Programs.Calls;
using Theirs = Oracle::JpegIntDct.LibJpeg.Programs;

namespace JpegIntDct.LibJpeg.Tests;

/// <summary>The block sizes and scales that BitMiracle refuses or gets wrong, and the codec's own reading of those files.</summary>
public class BlockSizeTests
{
    private const int Width = 75;
    private const int Height = 41;

    private static readonly byte[][] Smooth =
    [
        .. Enumerable.Range(0, Height).Select(y => Enumerable.Range(0, 3 * Width)
            .Select(i => (byte)(128 + (50 * Math.Sin((i / 3 / 19.0) + (i % 3))) + (50 * Math.Cos(y / 13.0)))).ToArray()),
    ];

    [Test]
    public void EveryScaleGivesThePictureBack([Range(1, 16)] int size)
    {
        for (int samples = 1; samples <= 16; samples++)
        {
            byte[] file = Encode(SetBlocks(size, samples) + SetSampling(1, 1) + Fine, width: Width, height: Height, rows: Smooth);
            jpeg_decompress_struct decoder = Open(file, decoder => decoder.Scale_num = samples);
            byte[] back = [.. ReadImage(decoder).Chunk(3 * decoder.Output_width).Take(Height).SelectMany(row => row[..(3 * Width)])];

            // One coefficient for many samples makes a mosaic.
            Assert.That(Pictures.Psnr(back, [.. Smooth.SelectMany(row => row)]), Is.GreaterThan(size == 1 ? 22 : 33), $"{samples} samples");
            Assert.That(decoder.Image_width, Is.EqualTo(((Width * size) + samples - 1) / samples));
        }
    }

    [Test]
    public void CoefficientsAreThoseOfTheRealDct([Range(1, 16)] int size)
    {
        byte[][] rows = [.. Pictures.Noise(size, size, PixelFormat.Gray8).Pixels.Chunk(size)];
        double Basis(int frequency, int position) =>
            frequency == 0 ? 1 : Math.Sqrt(2) * Math.Cos(((2 * position) + 1) * frequency * Math.PI / (2 * size));
        double Real(int u, int v) => u >= size || v >= size ? 0 : 8.0 / (size * size) * Enumerable.Range(0, size * size)
            .Sum(i => (rows[i / size][i % size] - 128) * Basis(u, i % size) * Basis(v, i / size));

        byte[] file = Encode(SetBlocks(size, size) + Fine, J_COLOR_SPACE.JCS_GRAYSCALE, size, size, rows);
        JBLOCK block = Open(file).jpeg_read_coefficients()[0].Access(0, 1)[0][0];

        Assert.That(
            Enumerable.Range(0, 64).Select(i => (double)block[i]),
            Is.EqualTo(Enumerable.Range(0, 64).Select(i => Real(i % 8, i / 8))).Within(0.75));
    }

    [Test]
    public void BlocksOfOneSampleAreLossless()
    {
        PixelImage noise = Pictures.Noise(Width, Height);
        byte[] file = Encode(
            SetBlocks(1, 1) + Fine + (encoder => encoder.jpeg_set_colorspace(J_COLOR_SPACE.JCS_RGB)),
            width: Width, height: Height, rows: [.. noise.Pixels.Chunk(3 * Width)]);

        Assert.That(Jpeg.Decode(file).Pixels, Is.EqualTo(noise.Pixels));
    }

    [Test]
    public void EveryProcessAndReaderGivesTheSamePixels([Range(1, 16)] int size)
    {
        foreach ((int across, int down) in new[] { (2, 2), (2, 1), (1, 2), (4, 1) })
        {
            Action<jpeg_compress_struct> setUp = SetBlocks(size, size) + SetSampling(across, down) + Fine +
                (encoder => (encoder.do_fancy_downsampling, encoder.Restart_interval) = (true, 7));
            byte[] sequential = Encode(setUp, width: Width, height: Height, rows: Smooth);
            byte[] progressive = Encode(setUp + Progressive, width: Width, height: Height, rows: Smooth);
            var options = new DecodeOptions { Strict = true, Upsampling = size == 8 ? Upsampling.InsideDct : default };
            byte[] pixels = Decode(sequential);

            Assert.That(Pictures.Psnr(pixels, [.. Smooth.SelectMany(row => row)]), Is.GreaterThan(36));
            Assert.That(Decode(progressive), Is.EqualTo(pixels));
            Assert.That(Jpeg.Decode(sequential, options).Pixels, Is.EqualTo(pixels));
            Assert.That(Jpeg.Decode(new TrickleStream(progressive, 3), options).Pixels, Is.EqualTo(pixels));
            Assert.That(Jpeg.ReadInfo(progressive).BlockSize, Is.EqualTo(size));
        }
    }

    [Test]
    public void LargeFilesGiveTheSamePixelsOnThreads([Values(3, 16)] int size, [Values] bool progressive)
    {
        byte[] file = Encode(
            SetBlocks(size, size) + (progressive ? Progressive : Fine), width: 900, height: 700,
            rows: [.. Pictures.Noise(900, 700).Pixels.Chunk(3 * 900)]);

        Assert.That(Pictures.Hash(Jpeg.Decode(file, new DecodeOptions { Threads = 2 }).Pixels), Is.EqualTo(Pictures.Hash(Decode(file))));
    }

    [Test]
    public void TheCodecGivesBitMiraclesPixels()
    {
        byte[] file = Encode(SetBlocks(16, 16));

        Assert.That(Jpeg.Decode(file).Pixels, Is.EqualTo(Theirs.Probes.Pixels(file)));
    }

    [Test]
    public void RawDataGoesInAndComesOutInBlocksOfTheSize([Values(3, 12)] int size)
    {
        byte[][] plane = [.. Smooth[..36].Select(row => row.Where((_, i) => i % 3 == 0).Take(36).ToArray())];
        byte[] file = Written(output =>
        {
            jpeg_compress_struct encoder = Compressor(output, J_COLOR_SPACE.JCS_GRAYSCALE, 36, 36);
            (SetBlocks(size, size) + Fine)(encoder);
            encoder.Raw_data_in = true;
            encoder.jpeg_start_compress(true);
            for (int y = 0; y < 36; y += size)
            {
                Assert.That(encoder.jpeg_write_raw_data([plane[y..]], size), Is.EqualTo(size));
            }

            encoder.jpeg_finish_compress();
        });

        jpeg_decompress_struct decoder = Open(file, decoder => decoder.Raw_data_out = true);
        byte[][] read = jpeg_common_struct.AllocJpegSamples(36, 36);
        decoder.jpeg_start_decompress();
        for (int y = 0; y < 36; y += size)
        {
            decoder.jpeg_read_raw_data([read[y..]], size);
        }

        Assert.That(read.SelectMany(row => row), Is.EqualTo(plane.SelectMany(row => row)).Within(2));
    }

    [Test]
    public void SeparateTablesServeEverySize([Values(1, 4, 16)] int size)
    {
        byte[] tables = Written(output => Compressor(output).jpeg_write_tables());
        byte[] image = Written(output =>
        {
            jpeg_compress_struct encoder = Compressor(output);
            encoder.block_size = size;
            encoder.jpeg_suppress_tables(true);
            encoder.jpeg_start_compress(false);
            WriteRows(encoder);
        });

        jpeg_decompress_struct decoder = Decompressor([.. tables, .. image]);
        decoder.jpeg_read_header(false);
        decoder.jpeg_read_header(true);

        Assert.That(ReadImage(decoder), Is.EqualTo(Decode(Encode(SetBlocks(size, size)))));
    }

    [Test]
    public void ATransformNeedsStandardBlocks([Values(4, 8)] int size) => Assert.That(
        () => Encode(SetBlocks(size, 12 - size) + (encoder => encoder.Transform = Dct.Accurate)),
        Throws.Exception.Message.Contains("8×8 blocks"));

    private static void Fine(jpeg_compress_struct encoder) => encoder.jpeg_set_quality(100, true);
}
