using System.Drawing;
using JpegIntDct.Compatibility;
using NUnit.Framework.Constraints;

namespace JpegIntDct.Tests;

/// <summary>libjpeg 9's block sizes. The BitMiracle package's tests check the pixels of every size.</summary>
public class BlockSizeTests
{
    private static IEnumerable<string> Kinds => Specimens.OtherBlockSizes.Keys;

    private static byte[] Sixteen => Specimens.OtherBlockSizes["blocks-16"];

    [TestCaseSource(nameof(Kinds))]
    public void EveryWayOfDecodingAgrees(string kind)
    {
        byte[] jpeg = Specimens.OtherBlockSizes[kind];
        var strict = new DecodeOptions { Strict = true };
        JpegInfo info = Jpeg.ReadInfo(jpeg, strict);
        PixelImage whole = Jpeg.Decode(jpeg, strict), part = Jpeg.Decode(jpeg, strict with { Region = new Rectangle(5, 3, 6, 4) });
        using var reader = JpegReader.Open(new TrickleStream(jpeg, 7), strict);
        byte[] rows = new byte[whole.Pixels.Length];
        reader.ReadRows(rows);
        int pixel = whole.Format.BytesPerPixel();

        Assert.That($"{info.BlockSize}", Is.EqualTo(kind.Split('-')[1]));
        Assert.That((whole.Width, whole.Height), Is.EqualTo((info.Width, info.Height)));
        Assert.That(rows, Is.EqualTo(whole.Pixels));
        Assert.That(part.View.Row(2).ToArray(), Is.EqualTo(whole.View.Row(5).Slice(5 * pixel, 6 * pixel).ToArray()));
        Assert.That(Jpeg.DecodePlanes(jpeg).Planes[0].Pixels, Is.EqualTo(Jpeg.Decode(jpeg, new() { Format = PixelFormat.Gray8 }).Pixels));
    }

    [TestCaseSource(nameof(Kinds))]
    public void FittingShrinksTheWholePicture(string kind)
    {
        var fit = new DecodeOptions { Fit = new Size(6, 6) };
        byte[] jpeg = Specimens.OtherBlockSizes[kind];
        byte[] ordinary = Jpeg.Encode(Jpeg.Decode(jpeg).View, new EncodeOptions { Predictor = 1 });

        Assert.That(Jpeg.Decode(jpeg, fit).Pixels, Is.EqualTo(Jpeg.Decode(ordinary, fit).Pixels));
    }

    /// <summary>Copying metadata moves such a segment from after the scans to before them.</summary>
    [TestCaseSource(nameof(Kinds))]
    public void AStrayXtBoxChangesNothingWhereverItStands(string kind)
    {
        byte[] jpeg = Specimens.OtherBlockSizes[kind], box = [0xFF, 0xEB, 0, 18, .. "JP"u8, 0, 1, 0, 0, 0, 1, 0, 0, 0, 8, .. "LCHK"u8];
        byte[] late = [.. jpeg[..^2], .. box, .. jpeg[^2..]];

        byte[][] files = [late, [.. jpeg[..2], .. box, .. jpeg[2..]], Jpeg.CarryMetadata(late, late).Bytes];

        Assert.That(files.Select(file => Jpeg.Decode(file).Pixels), Is.All.EqualTo(Jpeg.Decode(jpeg).Pixels));
    }

    [TestCase("blocks-16", 1, 9)]
    [TestCase("blocks-16", 16, 70)]
    [TestCase("blocks-3-grey", 4, 23)]
    [TestCase("blocks-3-grey", 16, 68)]
    public void TheScaleIsRoundedToWholeSamplesOfABlock(string kind, int eighths, int width) =>
        Assert.That(Jpeg.Decode(Specimens.OtherBlockSizes[kind], new() { ScaleEighths = eighths }).Width, Is.EqualTo(width));

    [TestCase("blocks-5-progressive", 90)]
    [TestCase("blocks-16", 75)]
    public void QualityGoesByTheValuesInUse(string kind, int quality) =>
        Assert.That(Jpeg.ReadInfo(Specimens.OtherBlockSizes[kind]).Quality, Is.EqualTo(new QualityEstimate(quality, true)));

    [Test]
    public void ArithmeticCodingGivesTheSamePixels([Values(1, 3, 7, 12)] int size, [Values] bool progressive)
    {
        byte[] Decoded(bool arithmetic) => Jpeg.Decode(
            Write(size, new EncodeOptions { Arithmetic = arithmetic, Progressive = progressive }), new() { Strict = true }).Pixels;

        Assert.That(Decoded(arithmetic: true), Is.EqualTo(Decoded(arithmetic: false)));
    }

    [TestCaseSource(nameof(Kinds))]
    public void MetadataCanBeEditedButCoefficientsCannot(string kind)
    {
        byte[] jpeg = Specimens.OtherBlockSizes[kind];
        byte[] edited = Jpeg.Edit(jpeg, new EditOptions { Metadata = JpegMetadata.Empty.WithComments("Hello") }).Bytes;
        static IResolveConstraint Refusal() => Throws.TypeOf<UnsupportedJpegException>().With.Message.Contains("libjpeg 9's blocks");

        Assert.That(Jpeg.ReadInfo(edited).Metadata.Comments, Is.EqualTo(["Hello"]));
        Assert.That(Jpeg.Decode(edited).Pixels, Is.EqualTo(Jpeg.Decode(jpeg).Pixels));
        Assert.That(() => Jpeg.ReadCoefficients(jpeg), Refusal());
        Assert.That(() => Jpeg.Edit(jpeg, new EditOptions { Grayscale = true, Coding = new() { Progressive = true } }), Refusal());
        Assert.That(() => Jpeg.Resave(jpeg, Jpeg.Decode(jpeg).View), Refusal());
    }

    [Test]
    public void DjpegSeesOnlyDamage()
    {
        using JpegReader reader = LibjpegSeam.OpenLikeDjpeg(new MemoryStream(Sixteen), new());

        Assert.That(reader.Warnings.Select(warning => warning.Kind), Is.EqualTo([JpegWarningKind.BadHeader]));
        Assert.That(LibjpegSeam.ReadBaseInfo(new MemoryStream(Sixteen), new()).BlockSize, Is.EqualTo(8));
        Assert.That(
            () => LibjpegSeam.OpenLikeDjpeg(new MemoryStream(Specimens.OtherBlockSizes["blocks-7"]), new()),
            Throws.TypeOf<InvalidJpegException>());
    }

    [TestCase(0xC1, 0)]
    [TestCase(0xC1, 15)]
    [TestCase(0xC1, 254)]
    [TestCase(0xC0, 255)]
    public void AWrongLastCoefficientIsStillOnlyDamage(byte process, byte last)
    {
        byte[] sound = Specimens.Common["baseline"];
        byte[] jpeg = Parts.Replace(sound, 0xC0, frame => [0xFF, process, .. frame[2..]]);
        PixelImage image = Jpeg.Decode(Parts.Replace(jpeg, 0xDA, scan => [.. scan[..^2], last, 0]));

        Assert.That(image.Pixels, Is.EqualTo(Jpeg.Decode(sound).Pixels));
        Assert.That(image.Warnings.Select(warning => warning.Kind), Is.EqualTo([JpegWarningKind.BadHeader]));
    }

    [Test]
    public void AShortTableInAnOrdinaryFileIsStillAnError() => Assert.That(
        () => Jpeg.Decode(Parts.Replace(Specimens.Common["grey"], 0xDB, table => Parts.Segment(0xDB, table[4..21]))),
        Throws.TypeOf<InvalidJpegException>().With.Message.Contains("runs past the end"));

    [Test]
    public void AHugePictureOfTinyBlocksWithNoDataMeetsTheLimit() => Assert.That(
        () => Jpeg.Decode(
            Parts.WithSize(Specimens.OtherBlockSizes["blocks-1"], 2000, 2000), new() { Limits = new() { MaxPixels = 4_000_000 } }),
        Throws.TypeOf<JpegLimitException>());

    /// <summary>A grey file of noise, from the encoder that the BitMiracle package drives.</summary>
    private static byte[] Write(int size, EncodeOptions options)
    {
        PixelImage noise = Pictures.Noise(40, 30, PixelFormat.Gray8);
        using var encoder = new SteppedEncoder();
        (encoder.Frame.Precision, encoder.Frame.ColorSpace, encoder.Frame.BlockSize) = (8, JpegColorSpace.Gray, size);
        encoder.Frame.Define(noise.Width, noise.Height, [new JpegComponent(1, 1, 1, 0)]);
        encoder.Frame[0].Table = StandardTables.Luminance(30, true);
        encoder.Plan(options);
        encoder.Write(0xFF, 0xD8);
        encoder.WriteQuantization(0, encoder.Frame[0].Table);
        encoder.WriteFrame();
        if (options.Progressive)
        {
            encoder.WriteBlockSize();
        }

        encoder.BeginScans(0);
        encoder.BeginPixels(encoder.Frame, noise.Format, options, (noise.Width, noise.Height, size), likeLibjpeg9: true);
        for (int y = 0; y < noise.Height; y++)
        {
            noise.View.Row(y).CopyTo(encoder.RoomForRow(y));
            encoder.AddRow(y);
        }

        encoder.Finish();
        return encoder.Pending.ToArray();
    }
}
