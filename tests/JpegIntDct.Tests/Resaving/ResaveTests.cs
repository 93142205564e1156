using System.Drawing;
using CsCheck;
using JpegIntDct.Frames;
using Size = System.Drawing.Size;

namespace JpegIntDct.Tests;

public class ResaveTests
{
    private static readonly PixelImage Scene = Pictures.Scene(96, 64);

    private static readonly EncodeOptions[] Kinds =
    [
        new(),
        new() { Sampling = ChromaSampling.Yuv422, Progressive = true, RestartInterval = 3, Quality = 40 },
        new() { Sampling = ChromaSampling.Yuv411, Arithmetic = true },
        new() { ColorSpace = JpegColorSpace.Gray, Components = [new(1, 2, 2, 0)] },
        new() { ColorSpace = JpegColorSpace.Rgb, Scans = [new([0]), new([1, 2])] },
        new() { Precision = 12, Sampling = ChromaSampling.Yuv440 },
        new() { Dct = Dct.Parse("ortho24") },
    ];

    [Test]
    public void OnlyChangedMcusAreEncoded() => Seeded.Holds(
        Gen.Select(Gen.OneOf(Kinds), Gen.Int[0, 74], Gen.Int[0, 52], Gen.Int[1, 20]), it =>
    {
        (EncodeOptions options, int x, int y, int side) = it;
        byte[] original = Jpeg.Encode(Pictures.Scene(75, 53).View, options);
        PixelImage edited = Jpeg.Decode(original, new DecodeOptions { Format = PixelFormat.Bgra32 }).Paint(x, y, side, side, 15);
        ResaveResult result = Jpeg.Resave(original, edited.View);
        (JpegInfo before, JpegInfo after) = (Jpeg.ReadInfo(original), Jpeg.ReadInfo(result.Bytes));
        Assert.That(result.Warnings, Is.Empty);
        Assert.That((after.Process, after.IsArithmetic, after.RestartInterval, after.ColorSpace),
            Is.EqualTo((before.Process, before.IsArithmetic, before.RestartInterval, before.ColorSpace)));
        Assert.That(after.Scans, Is.EqualTo(before.Scans));

        // A block is the original's unless a pixel of its MCU changed, and then it is what encoding the edit gives.
        JpegCoefficients old = Jpeg.ReadCoefficients(original), fresh = Jpeg.ToCoefficients(edited.View, options),
            got = Jpeg.ReadCoefficients(result.Bytes);
        (Size mcu, int kept) = (McuOf(before), 0);
        List<Point> changes = Differences(Jpeg.Decode(original, new DecodeOptions { Format = PixelFormat.Bgra32 }), edited);
        foreach ((int c, CoefficientPlane plane) in got.Planes.Index())
        {
            (int h, int v) = got.Planes.Count == 1 ? (1, 1) : (plane.Component.HorizontalSampling, plane.Component.VerticalSampling);
            for (int i = 0; i < plane.WidthInBlocks * plane.HeightInBlocks; i++)
            {
                (int row, int column) = Math.DivRem(i, plane.WidthInBlocks);
                bool isKept = !changes.Exists(pixel => pixel.X / mcu.Width == column / h && pixel.Y / mcu.Height == row / v);
                Assert.That(plane.Block(column, row).SequenceEqual((isKept ? old : fresh).Planes[c].Block(column, row)));
                kept += isKept ? 1 : 0;
            }
        }

        Assert.That(result.KeptBlocks, Is.EqualTo(kept));
    }, count: 50);

    [Test]
    public void FilesOfOtherEncodersKeepTheirPixelsOutsideTheEdit()
    {
        string[] files = [.. Corpus.Files("odd", "*.jpg"), .. Corpus.Files("libjpeg", "*.jpg"), .. Corpus.Files("jpegsuite", "32x32*.jpg")];
        foreach (string path in files.Where(
            path => !path.Contains("lossless") && !path.Contains("abbreviated") && Path.GetFileName(Path.GetDirectoryName(path)) != "ls"))
        {
            // Smoothing of an incomplete file reaches further than upsampling does.
            var reading = new DecodeOptions { BlockSmoothing = false };
            byte[] original = File.ReadAllBytes(path);
            PixelImage pixels = Jpeg.Decode(original);
            Assert.That(Jpeg.Resave(original, pixels.View).Bytes, Is.EqualTo(original), path);

            pixels.Pixels[0] ^= 0xC0;
            ResaveResult result = Jpeg.Resave(original, pixels.View);
            Size mcu = McuOf(Jpeg.ReadInfo(original));
            Assert.That(result.TotalBlocks - result.KeptBlocks, Is.InRange(1, 16), path);
            Assert.That(Differences(Jpeg.Decode(original, reading), Jpeg.Decode(result.Bytes, reading))
                .Where(pixel => pixel.X > mcu.Width || pixel.Y > mcu.Height), Is.Empty, path);
        }
    }

    [Test]
    public void WithNoEditTheFileIsTheOriginal(
        [Values(PixelFormat.Rgb24, PixelFormat.Bgra32, PixelFormat.Rgb48)] PixelFormat format, [Values] bool ignoresOwn)
    {
        var options = new EncodeOptions
        {
            Lossless = LosslessMode.Residual,
            Metadata = JpegMetadata.Empty.WithExif(Tagged.ExifWithThumbnail()),
        };
        byte[] original = [.. Jpeg.Encode(Scene.View, options), .. Tagged.Preview];
        ResaveResult result = Jpeg.Resave(
            original, Jpeg.Decode(original, new DecodeOptions { Format = format, IgnoreOwnSegments = ignoresOwn }).View);
        Assert.That(result.Bytes, Is.EqualTo(original));
        Assert.That((result.KeptBlocks, result.TotalBlocks, result.Warnings.Count), Is.EqualTo((144, 144, 0)));
    }

    [Test]
    public void ARedactionSurvivesNowhere()
    {
        JpegMetadata metadata = JpegMetadata.Empty.WithExif(Tagged.ExifWithThumbnail()).WithIccProfile(Tagged.Icc(300))
            .WithXmp(Tagged.Xmp());
        byte[] original =
            [.. Jpeg.Encode(Scene.View, new EncodeOptions { Lossless = LosslessMode.Residual, Metadata = metadata }), .. Tagged.Preview];
        ResaveResult result = Jpeg.Resave(original, Jpeg.Decode(original).Paint(16, 16, 16, 16, 0).View);
        JpegInfo info = Jpeg.ReadInfo(result.Bytes);
        Assert.That(
            (original.AsSpan().Count("SECRET"u8), result.Bytes.AsSpan().Count("SECRET"u8), result.KeptBlocks), Is.EqualTo((2, 0, 138)));
        Assert.That(info.Metadata.Segments.Where(OwnSegment.Is), Is.Empty);
        Assert.That(info.Metadata.IccProfile.ToArray(), Is.EqualTo(metadata.IccProfile.ToArray()));
        Assert.That(info.Metadata.Xmp.ToArray(), Is.EqualTo(metadata.Xmp.ToArray()));
        Assert.That(info.Metadata.Exif.IsEmpty, Is.False);
        Assert.That(result.Warnings.Select(warning => warning.Kind), Is.EqualTo(Enumerable.Repeat(JpegWarningKind.DataDropped, 3)));
        Assert.That(Jpeg.ReadCoefficients(result.Bytes).Planes[0].Block(3, 3)[1..].ToArray(), Is.All.Zero);
    }

    [Test]
    public void TheEditMayBeUprightOrAsStored([Values] JpegOrientation orientation, [Values] bool isUpright)
    {
        byte[] original = Jpeg.Encode(
            Pictures.Scene(48, 48).View, new EncodeOptions { Metadata = JpegMetadata.Empty.WithOrientation(orientation) });
        var reading = new DecodeOptions { AutoOrient = isUpright };
        PixelImage edited = Jpeg.Decode(original, reading).Paint(0, 0, 16, 16, 7);
        ResaveResult result = Jpeg.Resave(original, edited.View);
        Assert.That(result.KeptBlocks, Is.EqualTo(48));
        Assert.That(Pictures.Psnr(Jpeg.Decode(result.Bytes, reading).Pixels, edited.Pixels), Is.AtLeast(35));
        Assert.That(Jpeg.Resave(original, edited.View, new ResaveOptions { IsUpright = !isUpright }).KeptBlocks,
            Is.EqualTo(orientation == JpegOrientation.Normal ? 48 : 0));
    }

    [Test]
    public void AnUprightEditMayHaveAnyStride([Values] JpegOrientation orientation)
    {
        byte[] original = Jpeg.Encode(Scene.View, new EncodeOptions { Metadata = JpegMetadata.Empty.WithOrientation(orientation) });
        PixelImage edited = Jpeg.Decode(original, new DecodeOptions { AutoOrient = true }).Paint(3, 5, 9, 4, 6);
        byte[] padded = [.. edited.Pixels.Chunk(edited.Stride).SelectMany(row => row.Append((byte)0xEE)).SkipLast(1)];
        Assert.That(Jpeg.Resave(original, new PixelView(padded, edited.Width, edited.Height, edited.Format, edited.Stride + 1)).Bytes,
            Is.EqualTo(Jpeg.Resave(original, edited.View).Bytes));
    }

    [Test]
    public void AnotherDecoderIsNoticed()
    {
        byte[] original = Jpeg.Encode(Scene.View, new EncodeOptions { Sampling = ChromaSampling.Yuv444 });
        PixelImage edited = Jpeg.Decode(original, new DecodeOptions { Dct = Dct.Fast }).Paint(8, 8, 8, 8, 2);
        ResaveResult strict = Jpeg.Resave(original, edited.View),
            lenient = Jpeg.Resave(original, edited.View, new ResaveOptions { Tolerance = strict.SuggestedTolerance });
        Assert.That(strict.Warnings.Single().Kind, Is.EqualTo(JpegWarningKind.DifferentDecoder));
        Assert.That(strict.KeptBlocks, Is.AtMost(strict.TotalBlocks / 10));
        Assert.That(lenient.Warnings, Is.Empty);
        Assert.That(lenient.TotalBlocks - lenient.KeptBlocks, Is.InRange(3, 12));
    }

    [Test]
    public void ACmykFileTakesAnEditInRgb([Values(JpegColorSpace.Cmyk, JpegColorSpace.Ycck)] JpegColorSpace space)
    {
        byte[] original = Jpeg.Encode(
            Pictures.Scene(48, 32, PixelFormat.Cmyk32).View, new EncodeOptions { ColorSpace = space, Sampling = ChromaSampling.Yuv444 });
        var reading = new DecodeOptions { Format = PixelFormat.Rgb24 };
        PixelImage edited = Jpeg.Decode(original, reading).Paint(8, 8, 8, 8, 3);
        ResaveResult result = Jpeg.Resave(original, edited.View);
        Assert.That(result.TotalBlocks - result.KeptBlocks, Is.EqualTo(4));
        Assert.That(Jpeg.Decode(result.Bytes, reading).Pixels, Is.EqualTo(edited.Pixels).Within(3));
    }

    [Test]
    public void ColourInAGreyFileIsToldOf()
    {
        byte[] original = Jpeg.Encode(Pictures.Scene(32, 32, PixelFormat.Gray8).View);
        PixelImage edited = Jpeg.Decode(original, new DecodeOptions { Format = PixelFormat.Rgb24 }).Paint(0, 0, 4, 4, 1);
        Assert.That(Jpeg.Resave(original, edited.View).Warnings.Single().Kind, Is.EqualTo(JpegWarningKind.ColorLost));
    }

    [Test]
    public void WhatCannotBeResavedIsRefused()
    {
        Assert.That(() =>
            Jpeg.Resave(Jpeg.Encode(Scene.View), Pictures.Scene(64, 96).View), Throws.ArgumentException.With.Message.Contains("jpegtran"));
        Assert.Throws<UnsupportedJpegException>(
            () => Jpeg.Resave(Jpeg.Encode(Scene.View, new EncodeOptions { Predictor = 1 }), Scene.View));
    }

    [Test]
    public void AnotherFilesTablesAndSamplingCanBeTaken()
    {
        var model = new EncodeOptions
        {
            Components = [new(1, 2, 1, 2), new(2, 1, 1, 0), new(3, 1, 1, 1)],
            QuantizationTables = [StandardTables.Chrominance(30), StandardTables.Chrominance(60), StandardTables.Luminance(88)],
        };
        byte[] expected = Jpeg.Encode(Scene.View, model);
        JpegInfo info = Jpeg.ReadInfo(expected);
        Assert.That(Jpeg.Encode(Scene.View, new EncodeOptions().WithTablesOf(info, Scene.Format)), Is.EqualTo(expected));

        PixelImage grey = Pictures.Scene(16, 16, PixelFormat.Gray8);
        Assert.That(Jpeg.Encode(grey.View, new EncodeOptions().WithTablesOf(info, grey.Format)),
            Is.EqualTo(Jpeg.Encode(grey.View, new EncodeOptions { Quality = 88 })));
        Assert.Throws<ArgumentException>(() => model.WithTablesOf(info, PixelFormat.Cmyk32));
    }

    private static Size McuOf(JpegInfo info) => info.Components.Count == 1
        ? new Size(8, 8)
        : new Size(8 * info.Components.Max(component => component.HorizontalSampling),
            8 * info.Components.Max(component => component.VerticalSampling));

    private static List<Point> Differences(PixelImage first, PixelImage second) =>
    [
        .. Enumerable.Range(0, first.Pixels.Length).Where(i => first.Pixels[i] != second.Pixels[i])
            .Select(i => new Point(i % first.Stride / first.Format.BytesPerPixel(), i / first.Stride)),
    ];
}
