using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;
using static JpegIntDct.Cli.Tests.ImageBuilders;

namespace JpegIntDct.Cli.Tests;

/// <summary>The pixels of BMP, Targa, GIF, TIFF and WebP.</summary>
public class ReaderTests
{
    private static readonly byte[] BluesAndRed = [10, 0, 0, 0, 20, 0, 0, 0, 0, 0, 30, 0];

    /// <summary>Files, each with the samples that it must give, top row first.</summary>
    private static readonly Dictionary<string, (byte[] File, int[] Samples)> Cases = new()
    {
        ["BMP runs that cover the padding"] =
            (Bmp(1, 2, 8, 1, BluesAndRed, [1, 1, 3, 0, 0, 0, 0, 3, 2, 0, 0, 0, 1, 0, 0, 0, 0, 1]), [30, 0, 0, 0, 0, 20]),
        ["BMP runs of 4 bits, and a move"] =
            (Bmp(4, 1, 4, 2, BluesAndRed, [0, 2, 1, 0, 3, 0x12, 0, 1]), [0, 0, 10, 0, 0, 20, 30, 0, 0, 0, 0, 20]),
        ["BMP of 2 bits, top row first"] = (Bmp(1, -2, 2, 0, BluesAndRed, [0x80, 0, 0, 0, 0x40]), [30, 0, 0, 0, 0, 20]),
        ["BMP of 5 bits a channel"] = (Bmp(1, 1, 16, 0, [], Words(0b1_11111_10000_00001)), [255, 132, 8]),
        ["BMP masks 444"] = (Bmp(1, 1, 16, 3, Longs(0xF00, 0xF0, 0xF), Words(0xF81)), [240, 128, 16]),
        ["BMP masks 565, red lowest"] = (Bmp(1, 1, 16, 3, Longs(0x1F, 0x7E0, 0xF800), Words(0b00000_100000_11111)), [255, 130, 0]),
        ["BMP masks with alpha"] = (Bmp(1, 1, 16, 6, Longs(0xF00, 0xF0, 0xF, 0xF000), Words(0x8F01)), [240, 0, 16, 136]),
        ["BMP masks of 10 bits"] = (Bmp(1, 1, 32, 3, Longs(0x3FF00000, 0xFFC00, 0x3FF), Longs(0x3FF80001)), [65535, 32800, 64]),
        ["BMP with an unused fourth byte"] = (Bmp(1, 1, 32, 0, [], [1, 2, 3, 0]), [3, 2, 1]),
        ["BMP of 64 bits, in linear light"] = (Bmp(1, 1, 64, 0, [], Words(-5, 4096, 9000, 4096)), [65535, 48192, 0, 32768]),
        ["Targa palette of 32 bits"] = (Targa(1, 2, 8, 8, [1, 0], (0, 32, [1, 2, 3, 255, 4, 5, 6, 7])), [6, 5, 4, 7, 3, 2, 1, 255]),
        ["Targa palette with an offset"] = (Targa(1, 2, 8, 0, [10, 9], (9, 24, [1, 2, 3, 4, 5, 6])), [6, 5, 4, 3, 2, 1]),
        ["Targa with an unused palette"] = (Targa(2, 1, 24, 0, [7, 8, 9], (0, 24, [1, 2, 3])), [9, 8, 7]),
        ["Targa alpha that is not declared"] = (Targa(2, 2, 32, 0, [1, 2, 3, 0, 4, 5, 6, 9]), [3, 2, 1, 0, 6, 5, 4, 9]),
        ["Targa alpha that is all zero"] = (Targa(2, 1, 32, 0, [1, 2, 3, 0]), [3, 2, 1]),
        ["Targa premultiplied"] = (WithExtensionArea(Targa(2, 1, 32, 8, [0, 17, 51, 51]), "", 4), [255, 85, 0, 51]),
        ["Targa runs across rows, from the bottom right"] = (Targa(11, 2, 8, 0x10, [0, 1, 0x81, 2, 0, 3], height: 2), [3, 2, 2, 1]),
        ["GIF with a margin and a transparent index"] =
            (Gif(2, [1, 2], before: [(byte)'!', 0xF9, .. Blocks([1, 0, 0, 2])], margin: 1), [0, 0, 0, 0, 1, 2, 254, 255, 2, 4, 253, 0]),
        ["TIFF of 1 bit, where 0 is white"] = (Tiff(3, 2, [[0b101_00000, 0b010_00000]], new() { [262] = 0 }), [0, 255, 0, 255, 0, 255]),
        ["TIFF of 12 bits"] = (Tiff(2, 1, [[0xFF, 0xF8, 0x00]], new() { [258] = 12, [262] = 1 }), [65535, 32776]),
        ["TIFF of 16 bits, big-endian"] = (Tiff(1, 1, [[1, 2]], new() { [258] = 16, [262] = 1 }, bigEndian: true), [258]),
        ["TIFF signed"] = (Tiff(2, 1, [[0x80, 0x7F]], new() { [258] = 8, [262] = 1, [339] = 2 }), [0, 255]),
        ["TIFF floating"] = (Tiff(2, 1, [Longs(0x3E800000, 0x40000000)], new() { [258] = 32, [262] = 1, [339] = 3 }), [16384, 65535]),
        ["TIFF palette"] = (Tiff(2, 1, [[0x80]], new() { [262] = 3, [320] = (int[])[257, 514, 0, 771, 65535, 0] }), [2, 3, 0, 1, 0, 255]),
        ["TIFF planes in strips"] =
            (Tiff(1, 2, [[1], [2], [3], [4], [5], [6]], new() { [258] = 8, [262] = 2, [277] = 3, [278] = 1, [284] = 2 }),
                [1, 3, 5, 2, 4, 6]),
        ["TIFF grey with premultiplied alpha"] =
            (Tiff(1, 1, [[17, 51]], new() { [258] = 8, [262] = 1, [277] = 2, [338] = 1 }), [85, 85, 85, 51]),
        ["TIFF with a channel that is not alpha"] =
            (Tiff(1, 1, [[1, 2, 3, 4]], new() { [258] = 8, [262] = 2, [277] = 4, [338] = 0 }), [1, 2, 3]),
        ["TIFF YCbCr, subsampled"] =
            (Tiff(2, 1, [[100, 110, 0, 0, 128, 178]], new() { [258] = 8, [262] = 6, [277] = 3 }), [170, 64, 100, 180, 74, 110]),
        ["TIFF inks"] = (Tiff(1, 1, [[0, 1, 2, 255]], new() { [258] = 8, [262] = 5, [277] = 4 }), [255, 254, 253, 0]),
        ["TIFF deflated, with a predictor"] =
            (Tiff(3, 1, [Pngs.Deflate([5, 1, 254])], new() { [258] = 8, [259] = 8, [262] = 1, [317] = 2 }), [5, 6, 4]),
        ["TIFF stored on its side"] = (Tiff(2, 2, [[1, 2, 3, 4]], new() { [258] = 8, [262] = 1, [274] = 6 }), [3, 1, 4, 2]),
        ["WebP"] = (Webp(9, 80, 200), [9, 80, 200]),
    };

    private static IEnumerable<string> Names => Cases.Keys;

    [TestCaseSource(nameof(Names))]
    public void AFileGivesItsSamples(string name)
    {
        PixelImage image = Inputs.Read(Cases[name].File, new() { Alpha = AlphaUse.Keep });

        Assert.That(Inputs.SamplesOf(image), Is.EqualTo(Cases[name].Samples));
        Assert.That(image.Warnings, Is.Empty);
    }

    [TestCaseSource(nameof(Names))]
    public void AFileThatIsCutShortIsRefusedOrWhole(string name)
    {
        (byte[] file, int[] samples) = Cases[name];
        byte[] whole = ToolRun.Piping(file, "encode", "-").Succeeded().Output;

        // Without its footer, a Targa file is a whole one of version 1.
        for (int length = 0; length < (name == "Targa premultiplied" ? 22 : file.Length); length += 1 + (length / 100))
        {
            var run = ToolRun.Piping(file[..length], "encode", "-");
            Assert.That(run.Exit == ExitCode.Failure || run.Output.SequenceEqual(whole), $"{length} bytes for {samples.Length} samples");
        }
    }

    [Test]
    public void AnInterlacedGifOfAnyHeightHasItsRowsInOrder([Range(1, 9)] int height)
    {
        byte[] rows = [.. ((byte[])[0, 8, 4, 2, 6, 1, 3, 5, 7]).Where(y => y < height)];
        PixelImage image = Inputs.Read(Gif(1, rows, interlaced: true), new());
        Assert.That(image.Pixels.Chunk(3).Select(pixel => (int)pixel[0]), Is.EqualTo(Enumerable.Range(0, height)));
    }

    [Test]
    public void AGifWhoseCodeTableFillsUpGivesWhatImageSharpSees()
    {
        using var image = Image.LoadPixelData<Rgb24>(Pictures.Scene(300, 200).Pixels, 300, 200);
        using var scratch = new Scratch();
        image.Save(scratch["a.gif"]);

        Assert.That(Inputs.Read(scratch.Read("a.gif"), new()).Pixels, Is.EqualTo(Pictures.Load(scratch["a.gif"]).Pixels));
    }

    [Test]
    public void TiffTilesMayPassTheEdges()
    {
        PixelImage scene = Pictures.Scene(32, 32, PixelFormat.Gray8);
        byte[] Part(int left, int top, int width, int height) =>
            [.. Enumerable.Range(top, height).SelectMany(y => scene.Pixels.AsSpan((32 * y) + left, width).ToArray())];
        byte[][] tiles = [.. Enumerable.Range(0, 4).Select(i => Part(i % 2 * 16, i / 2 * 16, 16, 16))];

        byte[] tiff = Tiff(20, 17, tiles, new() { [258] = 8, [262] = 1, [322] = 16, [323] = 16 });

        Assert.That(Inputs.Read(tiff, new()).Pixels, Is.EqualTo(Part(0, 0, 20, 17)));
    }

    [Test]
    public void JpegInsideTiffHasItsTablesApartAndItsColourSpaceInATag(
        [Values(JpegColorSpace.YCbCr, JpegColorSpace.Rgb)] JpegColorSpace space)
    {
        var options = new EncodeOptions { ColorSpace = space };
        PixelImage scene = Pictures.Scene(20, 16);
        byte[] strip = Jpeg.Encode(scene.View, options with { OmitTables = true });
        byte[] tiff = Tiff(20, 32, [strip, strip], new()
        {
            [258] = 8,
            [259] = 7,
            [262] = space == JpegColorSpace.Rgb ? 2 : 6,
            [277] = 3,
            [278] = 16,
            [347] = Jpeg.EncodeTables(options),
        });

        byte[] half = Jpeg.Decode(Jpeg.Encode(scene.View, options)).Pixels;
        Assert.That(Inputs.Read(tiff, new()).Pixels, Is.EqualTo((byte[])[.. half, .. half]));
    }

    [Test]
    public void WhatCannotBeReadIsNamed()
    {
        static void Refused(byte[] file, string reason) => ToolRun.Piping(file, "encode", "-").Failed(reason);

        Refused(Tiff(1, 1, [[1]], new() { [258] = 8, [259] = 50000, [262] = 1 }), "Zstandard");
        Refused(Tiff(1, 1, [[1]], new() { [258] = 8, [262] = 1, [50706] = (byte[])[1, 4, 0, 0] }), "raw file");
        Refused(Tiff(2, 1, [[1, 2, 3]], new() { [258] = 8, [259] = 8, [262] = 1 }), "does not decompress");
        Refused(Bmp(60_000, 60_000, 8, 1, BluesAndRed, [0, 1]), "--max-megapixels");
        Refused(Bmp(1, 1, 0, 5, [], []), "PNG file inside");
    }
}
