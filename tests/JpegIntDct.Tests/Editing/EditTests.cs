using System.Drawing;
using JpegIntDct.Metadata.Carrying;
using SixLabors.ImageSharp.Metadata.Profiles.Exif;

namespace JpegIntDct.Tests;

public class EditTests
{
    private static readonly DecodeOptions Blocky = new() { Upsampling = Upsampling.Plain, Dct = Dct.Reference };

    internal static byte[] Photo(int width, int height, JpegMetadata metadata = null, int quality = 75) =>
        Jpeg.Encode(Pictures.Scene(width, height).View, new EncodeOptions { Metadata = metadata, Quality = quality });

    [Test]
    public void AutoOrientAndThenATurnGiveTheTurnedPixels([Values] JpegOrientation tag)
    {
        byte[] file = Jpeg.Encode(
            Pictures.Scene(48, 32).View,
            new EncodeOptions { Sampling = ChromaSampling.Yuv422, Metadata = JpegMetadata.Empty.WithOrientation(tag) });
        foreach (JpegOrientation turn in Enum.GetValues<JpegOrientation>())
        {
            EditResult result = Jpeg.Edit(file, new EditOptions { AutoOrient = true, Turn = turn });
            PixelImage edited = Jpeg.Decode(result.Bytes, Blocky),
                expected = UprightTests.Turned(UprightTests.Turned(Jpeg.Decode(file, Blocky), tag), turn);

            Assert.That((edited.Width, edited.Metadata.Orientation, result.Warnings.Count),
                Is.EqualTo((expected.Width, JpegOrientation.Normal, 0)));
            Assert.That(Pictures.Psnr(edited.Pixels, expected.Pixels), Is.GreaterThan(60), "Only exact halves may round another way.");
        }
    }

    [Test]
    public void PartialEdgesAreTrimmedLeftOrRefused()
    {
        byte[] file = Photo(50, 37);
        var turn = new EditOptions { Turn = JpegOrientation.Rotate90 };
        EditResult trimmed = Jpeg.Edit(file, turn);
        byte[] left = Jpeg.Edit(file, turn with { Edges = PartialEdges.Leave }).Bytes;
        byte[] back =
            Jpeg.Edit(left, new EditOptions { Turn = JpegOrientation.Rotate270, Edges = PartialEdges.Leave, Coding = new() }).Bytes;

        Assert.That(SizeOf(trimmed.Bytes), Is.EqualTo(new Size(32, 50)));
        Assert.That(trimmed.Warnings.Single().Kind, Is.EqualTo(JpegWarningKind.DataDropped));
        Assert.That(back, Is.EqualTo(file));
        Assert.That(() => Jpeg.Edit(file, turn with { Edges = PartialEdges.Refuse }), Throws.TypeOf<UnsupportedJpegException>());
        Assert.That(() => Jpeg.Edit(Photo(50, 9), turn), Throws.TypeOf<UnsupportedJpegException>(), "Trimming would leave nothing.");
    }

    [Test]
    public void CropWipeDropAndRollMoveTheRightPixels()
    {
        byte[] file = Photo(80, 64), patch = Photo(40, 20, quality: 50);
        PixelImage old = Jpeg.Decode(file, Blocky), laid = Jpeg.Decode(patch, Blocky);
        var area = new Rectangle(16, 32, 32, 16);

        Check(new EditOptions { Crop = new Rectangle(20, 35, 30, 9) }, new Size(34, 12), (x, y) => At(old, x + 16, y + 32));
        Check(new EditOptions { Wipe = new Rectangle(20, 35, 20, 9) }, new Size(80, 64), (x, y) =>
            area.Contains(x, y) ? 0x808080 : At(old, x, y));
        Check(new EditOptions { Drop = patch, DropAt = area.Location }, new Size(80, 64), (x, y) =>
            area.Contains(x, y) ? At(laid, x - 16, y - 32) : At(old, x, y));
        Check(new EditOptions { Roll = new Size(20, -16) }, new Size(80, 64), (x, y) => At(old, (x + 64) % 80, (y + 16) % 64));

        static int At(PixelImage image, int x, int y) =>
            image.View.Row(y)[3 * x] | (image.View.Row(y)[(3 * x) + 1] << 8) | (image.View.Row(y)[(3 * x) + 2] << 16);

        void Check(EditOptions options, Size size, Func<int, int, int> expected)
        {
            PixelImage edited = Jpeg.Decode(Jpeg.Edit(file, options).Bytes, Blocky);
            Assert.That(new Size(edited.Width, edited.Height), Is.EqualTo(size));
            Assert.That(Enumerable.Range(0, size.Width * size.Height)
                .Count(i => At(edited, i % size.Width, i / size.Width) != expected(i % size.Width, i / size.Width)), Is.Zero);
        }
    }

    [Test]
    public void AGreyImageDropsIntoAColourOne()
    {
        byte[] patch = Jpeg.Encode(Pictures.Scene(32, 32, PixelFormat.Gray8).View);
        byte[] edited = Jpeg.Edit(Photo(64, 64), new EditOptions { Drop = patch }).Bytes;

        Assert.That(
            Jpeg.Decode(edited, Blocky with { Region = new Rectangle(0, 0, 32, 32) }).Pixels,
            Is.EqualTo(Jpeg.Decode(patch, Blocky with { Format = PixelFormat.Rgb24 }).Pixels));
    }

    [Test]
    public void MetadataFollowsTheImage()
    {
        JpegMetadata camera = JpegMetadata.Empty.WithExif(Tagged.ExifWithThumbnail(6)).WithDensity(new JpegDensity(72, 144))
            .WithIccProfile(Tagged.Icc(200));
        EditResult result = Jpeg.Edit(Photo(48, 32, camera), new EditOptions { AutoOrient = true, Grayscale = true });
        JpegMetadata metadata = Jpeg.ReadInfo(result.Bytes).Metadata;

        Assert.That((int)new ExifProfile(metadata.Exif.ToArray()).GetValue(ExifTag.PixelYDimension).Value, Is.EqualTo(48));
        Assert.That((metadata.Density, metadata.IccProfile.Length), Is.EqualTo(((JpegDensity?)new(144, 72), 0)));
        Assert.That(result.Bytes.AsSpan().IndexOf("SECRET"u8), Is.Negative);
        Assert.That(result.Warnings, Is.EqualTo(new[] { Losses.Previews(["the Exif thumbnail"]), Losses.Profile }));
    }

    [Test]
    public void ImpossibleEditsAreRefusedByName()
    {
        byte[] file = Photo(48, 32), rgb = Jpeg.Encode(Pictures.Scene(16, 16).View, new EncodeOptions { ColorSpace = JpegColorSpace.Rgb });
        byte[] full = Jpeg.Encode(Pictures.Scene(16, 16).View, new EncodeOptions { Sampling = ChromaSampling.Yuv444 });
        void Refused<T>(byte[] input, EditOptions options, string reason)
            where T : Exception =>
            Assert.That(() => Jpeg.Edit(input, options), Throws.TypeOf<T>().With.Message.Contains(reason));

        Refused<ArgumentException>(file, new() { Crop = new Rectangle(0, 0, 49, 8) }, "not inside");
        Refused<ArgumentException>(file, new() { Wipe = new Rectangle(-1, 0, 8, 8) }, "not inside");
        Refused<ArgumentException>(file, new() { Crop = new Rectangle(int.MaxValue, 0, int.MaxValue, 8) }, "not inside");
        Refused<ArgumentException>(file, new() { Crop = new Rectangle(0, 0, 8, 8), Roll = new Size(16, 0) }, "only one");
        Refused<ArgumentException>(file, new() { Drop = Photo(16, 16), DropAt = new Point(3, 3) }, "no whole block");
        Refused<UnsupportedJpegException>(file, new() { Drop = full }, "sampling");
        Refused<UnsupportedJpegException>(file, new() { Drop = rgb }, "Rgb");
        Refused<UnsupportedJpegException>(rgb, new() { Grayscale = true }, "luminance");
        Refused<InvalidJpegException>(file, new() { Drop = file.AsMemory(0, 30) }, "image to drop");
        Refused<JpegLimitException>(file, new() { Turn = JpegOrientation.Transpose, Limits = new() { MaxMemory = 8000 } }, "MaxMemory");
        Refused<InvalidJpegException>(file[..^40], new() { Strict = true }, "ends early");
    }

    [Test]
    public void DamagedFilesGiveOnlyJpegExceptions()
    {
        byte[] sound = [.. Photo(48, 32, PreviewTests.Everything()), .. "video"u8];
        EditOptions[] edits = [new(), new() { Metadata = JpegMetadata.Empty }, new() { Coding = new() }, new() { AutoOrient = true },
            new() { Grayscale = true }];
        int edited = 0;
        Seeded.Holds(CsCheck.Gen.Int, seed =>
        {
            var random = new Random(seed);
            byte[] file = sound[..(random.Next(8) == 0 ? random.Next(1, sound.Length) : sound.Length)];
            for (int i = random.Next(1, 6); i > 0; i--)
            {
                file[random.Next(file.Length)] = (byte)random.Next(256);
            }

            EditResult result;
            try
            {
                result = Jpeg.Edit(file, edits[random.Next(edits.Length)] with { Limits = new() { MaxPixels = 100_000 } });
            }
            catch (JpegException)
            {
                return;
            }

            edited += Jpeg.ReadInfo(result.Bytes).Width > 0 ? 1 : 0;
        }, 2000);
        Assert.That(edited, Is.GreaterThan(1000));
    }

    private static Size SizeOf(byte[] file) => new(Jpeg.ReadInfo(file).Width, Jpeg.ReadInfo(file).Height);
}
