using BitMiracle.LibJpeg;
using BitMiracle.LibJpeg.Classic;
using JpegIntDct.LibJpeg.Programs;
using static JpegIntDct.LibJpeg.Programs.Calls;

namespace JpegIntDct.LibJpeg.Tests;

/// <summary>What has no answer from BitMiracle is held to the codec.</summary>
public class BeyondBitMiracleTests
{
    private static readonly PixelImage Scene = new([.. Picture(53, 37, 3).SelectMany(row => row)], 53, 37, PixelFormat.Rgb24);

    [TestCaseSource(typeof(Dct), nameof(Dct.BuiltIn))]
    public void TransformGivesTheCodecsResults(Dct dct)
    {
        byte[] file = Encode(encoder => encoder.Transform = dct);
        byte[] pixels = Jpeg.Decode(file, new DecodeOptions { Dct = dct }).Pixels;

        Assert.That(file, Is.EqualTo(Jpeg.Encode(Scene.View, new EncodeOptions { Dct = dct })));
        Assert.That(Decode(file, decoder => decoder.Transform = dct), Is.EqualTo(pixels));
        Assert.That(Decode(file).SequenceEqual(pixels), Is.EqualTo(!dct.IsStandard), "A file that names its transform gets it unasked.");
    }

    [Test]
    public void RawDataGoesInAtTheStoredSize([Values(1, 2)] int across, [Values(1, 2)] int down)
    {
        byte[][][] planes = [Picture(64, 32, 1), Picture(64, 32, 2), Picture(64, 32, 3)];
        byte[] file = Written(output =>
        {
            jpeg_compress_struct encoder = Compressor(output, J_COLOR_SPACE.JCS_YCbCr, 61, 30);
            (encoder.Raw_data_in, encoder.Component_info[0].H_samp_factor, encoder.Component_info[0].V_samp_factor) = (true, across, down);
            encoder.jpeg_set_quality(100, true);
            encoder.jpeg_start_compress(true);
            for (int y = 0; y < 30; y = encoder.Next_scanline)
            {
                encoder.jpeg_write_raw_data([planes[0][y..], planes[1][(y / down)..], planes[2][(y / down)..]], 8 * down);
            }

            encoder.jpeg_finish_compress();
        });

        jpeg_decompress_struct decoder = Open(file, decoder => (decoder.Raw_data_out, decoder.Do_fancy_upsampling) = (true, false));
        decoder.jpeg_start_decompress();
        byte[][][] read = [.. planes.Select(_ => jpeg_common_struct.AllocJpegSamples(64, 16))];
        for (int y = 0; y < 30; y = decoder.Output_scanline)
        {
            decoder.jpeg_read_raw_data(read, 16);
            for (int c = 0; c < 3; c++)
            {
                int width = decoder.Comp_info[c].Downsampled_width;
                Assert.That(read[c][7][..width], Is.EqualTo(planes[c][(c == 0 ? y : y / down) + 7][..width]).Within(2));
            }
        }
    }

    [Test]
    public void ArithmeticFilesAreRead([Values] bool progressive)
    {
        var options = new EncodeOptions { Progressive = progressive, RestartInterval = 5 };

        Assert.That(
            Decode(Jpeg.Encode(Scene.View, options with { Arithmetic = true })), Is.EqualTo(Decode(Jpeg.Encode(Scene.View, options))));
    }

    [Test]
    public void OtherHuffmanNumbersGiveTheSamePixels() =>
        Assert.That(
            Decode(
                Encode(encoder => (encoder.Optimize_coding, encoder.Component_info[0].Ac_tbl_no,
                    encoder.Component_info[1].Dc_tbl_no) = (true, 1, 3))), Is.EqualTo(Decode(Encode())));

    [Test]
    public void FloatIsWithinOneOfTheAccurateTransform()
    {
        byte[] file = Encode(encoder => encoder.Dct_method = J_DCT_METHOD.JDCT_FLOAT, J_COLOR_SPACE.JCS_GRAYSCALE);

        Assert.That(Decode(file, decoder => decoder.Dct_method = J_DCT_METHOD.JDCT_FLOAT), Is.EqualTo(Decode(file)).Within(1));
    }

    [Test]
    public void AStreamNeedNotSeek()
    {
        byte[] file = Encode();
        var decoder = new jpeg_decompress_struct();
        decoder.jpeg_stdio_src(new TrickleStream(file, 50));
        decoder.jpeg_read_header(true);
        using var image = new JpegImage(new TrickleStream(file, 50));

        Assert.That(
            ReadImage(decoder), Is.EqualTo(Decode(file)).And.EqualTo(Enumerable.Range(0, 37).SelectMany(y => image.GetRow(y).ToBytes())));
    }

    [Test]
    public void ErrorsNameTheirCause()
    {
        Assert.That(() => Decode([0x89, .. "PNG\r\n"u8]), Throws.Exception.Message.Contains("PNG"));
        Assert.That(() => Decode(Patched(Encode(), JPEG_MARKER.SOF0, 12, 2)), Throws.Exception.Message.Contains("quantization table 2"));
        Assert.That(() =>
            Open(Encode()).jpeg_read_scanlines([], 1), Throws.Exception.Message.Contains("jpeg_start_decompress has not been called"));
        Assert.That(() => Encode(encoder => encoder.jpeg_stdio_dest(new MemoryStream([], false))),
            Throws.Exception.Message.Contains("could not be written"));
        Assert.That(() =>
            new jpeg_decompress_struct().jpeg_read_header(true), Throws.InvalidOperationException.With.Message.Contains("jpeg_stdio_src"));
    }

    [Test]
    public void DamageReachesOnlyTheErrorManager()
    {
        byte[][] files = [Encode(), Encode(SetSampling(2, 1) + Progressive + (encoder => encoder.Restart_interval = 2)),
            Encode(space: J_COLOR_SPACE.JCS_YCCK), Encode(SetBlocks(6, 6))];
        var random = new Random(1);
        int read = 0;
        for (int trial = 0; trial < 3000; trial++)
        {
            byte[] file = [.. files[trial % files.Length]];
            int size = file.AsSpan().IndexOf(Parts.Of(file).Find(Parts.IsFrame)) + 5;
            for (int hits = 1 + random.Next(3); hits > 0; hits--)
            {
                // Huge sizes only make the test slow.
                int at = random.Next(random.Next(2) == 0 ? 700 : file.Length);
                file[at] = at == size || at == size + 2
                    ? file[at]
                    : random.GetItems<byte>([0, 1, 0xFF, (byte)random.Next(0xC0, 0xE0), (byte)random.Next(256)], 1)[0];
            }

            read += Probes.Read(random.Next(9) == 0 ? file[..random.Next(file.Length)] : file)
                .Contains("JPEG_HEADER_OK", StringComparison.Ordinal) ? 1 : 0;
        }

        Assert.That(read, Is.InRange(300, 2700));
    }
}
