using System.Drawing;
using System.Text;
using JpegIntDct.Metadata.Carrying;
using SixLabors.ImageSharp.Metadata.Profiles.Exif;

namespace JpegIntDct.Tests;

/// <summary>The rule for metadata that follows a picture, as each operation applies it.</summary>
public class CarryTests
{
    private static readonly EditOptions Upright = new() { AutoOrient = true };

    [Test]
    public void RegionsAndSizesFollowATurn()
    {
        string[] expected =
        [
            "tiff:ImageWidth='48'", "stDim:w='48' stDim:h='64'", "stArea:x='0.875' stArea:y='0.25' stArea:w='0.25' stArea:h='0.5'",
            "Rectangle='0.75, 0, 0.25, 0.5'", "rbX='36' Iptc4xmpExt:rbY='0' Iptc4xmpExt:rbW='12' Iptc4xmpExt:rbH='32'",
        ];
        JpegMetadata edited = Jpeg.ReadInfo(Jpeg.Edit(Phones.Catalogued(), Upright).Bytes).Metadata;
        JpegMetadata decoded = Jpeg.Decode(Phones.Catalogued(), new() { AutoOrient = true }).Metadata;

        Assert.That(expected.Where(text => !XmpOf(edited).Contains(text, StringComparison.Ordinal)), Is.Empty, XmpOf(edited));
        Assert.That(XmpOf(decoded), Is.EqualTo(XmpOf(edited)));
    }

    [Test]
    public void ACropClipsARegionOrDropsItWithItsName()
    {
        EditResult Crop(int x, int y) => Jpeg.Edit(Phones.Catalogued(), new EditOptions { Crop = new Rectangle(x, y, 32, 24) });

        Assert.That(XmpOf(Jpeg.ReadInfo(Crop(16, 0).Bytes).Metadata), Does.Contain("Rectangle='0, 0, 0.5, 0.5'"));
        Assert.That(XmpOf(Jpeg.ReadInfo(Crop(32, 16).Bytes).Metadata), Does.Not.Contain("Ann").And.Not.Contain("rbX"));
        Assert.That(Crop(32, 16).Warnings, Does.Contain(Losses.Regions));
        Assert.That(Crop(16, 0).Warnings, Does.Not.Contain(Losses.Regions));
    }

    [Test]
    public void EveryCopyInExifFollowsATurn()
    {
        var exif = new ExifProfile(Tagged.Exif(6, 640, 480));
        exif.SetValue(ExifTag.ImageWidth, 64u);
        exif.SetValue(ExifTag.SubjectArea, [160, 60, 320, 120]);
        byte[] file = Jpeg.Edit(Phones.With(EditTests.Photo(64, 48), Phones.Exif(exif.ToByteArray())), Upright).Bytes;
        exif = new ExifProfile(Jpeg.ReadInfo(file).Metadata.Exif.ToArray());

        Assert.That(((int)exif.GetValue(ExifTag.ImageWidth).Value, (int)exif.GetValue(ExifTag.PixelXDimension).Value),
            Is.EqualTo((48, 48)));
        Assert.That(exif.GetValue(ExifTag.SubjectArea).Value, Is.EqualTo(new ushort[] { 42, 16, 12, 32 }));
    }

    [Test]
    public void ADensityIsSetInEveryCopy()
    {
        JpegMetadata metadata = Jpeg.ReadInfo(Phones.Catalogued()).Metadata.WithDensity(new JpegDensity(300, 200));

        Assert.That(XmpOf(metadata), Does.Contain("tiff:XResolution='300/1'"));
        Assert.That(new JpegMetadata(metadata.Segments.Where(segment => segment.Marker == 0xED)).Density,
            Is.EqualTo(new JpegDensity(300, 200)));
    }

    [Test]
    public void RgbAndCmykFilesKeepADensity([Values(JpegColorSpace.Rgb, JpegColorSpace.Cmyk)] JpegColorSpace space, [Values] bool hasExif)
    {
        var density = new JpegDensity(40, 50, JpegDensityUnit.Centimeter);
        JpegMetadata metadata = JpegMetadata.Empty.WithExif(hasExif ? Phones.ExifWithPosition(6) : []).WithDensity(density);
        PixelImage scene = Pictures.Scene(16, 16, space == JpegColorSpace.Cmyk ? PixelFormat.Cmyk32 : PixelFormat.Rgb24);
        byte[] bare = Jpeg.Encode(scene.View, new EncodeOptions { ColorSpace = space });
        byte[][] files =
        [
            Jpeg.Encode(scene.View, new EncodeOptions { ColorSpace = space, Metadata = metadata }),
            Jpeg.Edit(bare, new EditOptions { Metadata = metadata }).Bytes,
        ];

        Assert.That(
            files.Select(file => Jpeg.ReadInfo(file)).Select(info => (info.ColorSpace, info.Metadata.Density, info.Metadata.Orientation)),
            Is.All.EqualTo((space, (JpegDensity?)density, metadata.Orientation)));
    }

    [Test]
    public void AnOrientationThatOnlyXmpGivesIsNeitherAppliedNorReset()
    {
        byte[] file = Phones.With(EditTests.Photo(32, 16), Phones.Xmp(" tiff:Orientation='6'"));
        Assert.That(Jpeg.Edit(file, Upright).Bytes, Is.EqualTo(file));
    }

    [Test]
    public void APropertyIsKnownByItsNamespace()
    {
        const string Before = " t:Orientation='6' xmlns:t='http://ns.adobe.com/tiff/1.0/' dc:title=' t:Orientation=\"6\"'";
        Assert.That(
            new JpegMetadata([Phones.Xmp(Before)]).WithOrientation(JpegOrientation.Rotate180).Xmp.ToArray(),
            Is.EqualTo(Tagged.Xmp(Before.Replace("'6'", "'3'", StringComparison.Ordinal))));
    }

    [Test]
    public void AProfileForOtherChannelsIsNotWritten()
    {
        byte[] inks = Tagged.Icc(200);
        "CMYK"u8.CopyTo(inks.AsSpan(16));
        byte[] file =
            Jpeg.Encode(Pictures.Scene(8, 8, PixelFormat.Cmyk32).View, new() { Metadata = JpegMetadata.Empty.WithIccProfile(inks) });
        PixelImage image = Jpeg.Decode(file, new() { Format = PixelFormat.Rgb24 });
        var options = new EncodeOptions { Metadata = image.Metadata };

        Assert.That(image.Metadata.IccProfile.ToArray(), Is.EqualTo(inks));
        Assert.That(Jpeg.ReadInfo(Jpeg.Encode(image.View, options)).Metadata.IccProfile.Length, Is.Zero);
        Assert.That(Jpeg.Encode(image.View, Stream.Null, options).Warnings, Is.EqualTo(new[] { Losses.Profile }));
        Assert.That(Jpeg.EncodeAsync(image, Stream.Null, options).Result.Warnings, Is.EqualTo(new[] { Losses.Profile }));
    }

    [Test]
    public void StrippingKeepsTheLookOrSaysThatItIsLost()
    {
        JpegMetadata look = JpegMetadata.Empty.WithOrientation(JpegOrientation.Rotate90).WithIccProfile(Tagged.Icc(200));
        byte[] file = EditTests.Photo(32, 16, look.WithXmp(Tagged.Xmp()).WithComments("mine"));
        JpegMetadata all = Jpeg.ReadInfo(file).Metadata;
        IReadOnlyList<JpegWarning> Told(EditOptions options) => Jpeg.Edit(file, options with { Metadata = all.Stripped(false) }).Warnings;

        Assert.That(all.Stripped(), Is.EqualTo(look));
        Assert.That(Told(new()), Is.EqualTo(new[] { Losses.Colors, Losses.Orientation }));
        Assert.That(Told(Upright), Is.EqualTo(new[] { Losses.Colors }));
        Assert.That(Told(new() { Turn = JpegOrientation.Rotate90 }), Is.EqualTo(new[] { Losses.Colors }));
    }

    [Test]
    public void NoPreviewIsReportedWhereThereIsNone()
    {
        byte[] file = Phones.With(EditTests.Photo(32, 16), Phones.Exif([.. Tagged.Exif(6), 1, 2, 3]));
        Assert.That(Jpeg.Edit(file, Upright with { Crop = new(0, 0, 8, 8) }).Warnings, Is.Empty);
    }

    [Test]
    public void ARegionIsDecodedWithoutTheWholePicturesThumbnail()
    {
        byte[] file = Phones.With(EditTests.Photo(32, 16), Phones.Exif(Tagged.ExifWithThumbnail()));
        var options = new DecodeOptions { Region = new Rectangle(0, 0, 8, 8) };
        foreach (PixelImage image in new[] { Jpeg.Decode(file, options), Jpeg.Decode(Jpeg.ReadCoefficients(file), options) })
        {
            Assert.That(Jpeg.Encode(image.View, new EncodeOptions { Metadata = image.Metadata }).AsSpan().IndexOf("SECRET"u8), Is.Negative);
            Assert.That((int)new ExifProfile(image.Metadata.Exif.ToArray()).GetValue(ExifTag.PixelXDimension).Value, Is.EqualTo(8));
            Assert.That(image.Metadata.Notices.Single().Message, Does.EndWith("the Exif thumbnail."));
        }
    }

    [Test]
    public void ChangedBlocksAreWrittenWithNoResidualAndNoPreview([Values] bool changes)
    {
        JpegMetadata camera = JpegMetadata.Empty.WithExif(Tagged.ExifWithThumbnail());
        JpegCoefficients image = Jpeg.ReadCoefficients(
            Jpeg.Encode(Pictures.Scene(32, 32).View, new EncodeOptions { Lossless = LosslessMode.Residual, Metadata = camera }));
        image.Planes[2].Block(1, 1)[63] += (short)(changes ? 1 : 0);
        var output = new MemoryStream();
        EncodeResult result = Jpeg.WriteCoefficients(image, output);
        string written = Encoding.Latin1.GetString(output.ToArray());

        Assert.That(((string[])["JpegIntDct", "SECRET"]).Select(written.Contains), Is.All.EqualTo(!changes));
        Assert.That(result.Warnings, Has.Count.EqualTo(changes ? 2 : 0));
    }

    /// <summary>Any program can show the hidden samples, by writing a larger size into the frame header.</summary>
    [Test]
    public void BlankingErasesWhatEdgeBlocksHide([Values] bool blanks)
    {
        byte[] pixels = [.. Enumerable.Range(0, 256).Select(i => (byte)(i % 16 >= 11 || i / 16 >= 13 ? 250 : 40))];
        byte[] file = Jpeg.Encode(new PixelView(pixels, 16, 16, PixelFormat.Gray8), new EncodeOptions { Quality = 95 });
        byte[] cropped = Jpeg.Edit(file, new EditOptions { Crop = new(0, 0, 11, 13), BlankEdges = blanks }).Bytes;

        Assert.That(Jpeg.Decode(cropped).Pixels, Is.All.InRange(34, 46));
        Assert.That(Jpeg.Decode(Parts.WithSize(cropped, 16, 16)).Pixels.Max(), blanks ? Is.LessThan(50) : Is.GreaterThan(240));
    }

    [Test]
    public void AnEditSaysThatItIgnoresAQuality() => Assert.That(
        Jpeg.Edit(EditTests.Photo(8, 8), new EditOptions { Coding = new() { Quality = 40, Progressive = true } }).Warnings.Single(),
        Has.Property("Kind").EqualTo(JpegWarningKind.OptionIgnored).And.Property("Message").Contains("ignores Coding.Quality."));

    private static string XmpOf(JpegMetadata metadata) => Encoding.UTF8.GetString(metadata.Xmp.Span);
}
