using System.Security.Cryptography;
using System.Text;
using JpegIntDct.Metadata;

namespace JpegIntDct.Tests;

public class LocationTests
{
    private static readonly byte[] Located = Phones.With(EditTests.Photo(8, 8), Phones.Exif(Phones.ExifWithPosition()));

    private static readonly Dictionary<string, JpegSegment[]> Hiding = new()
    {
        ["Exif"] = [Phones.Exif(Phones.ExifWithPosition())],
        ["Second Exif"] = [Phones.Exif(Tagged.Exif()), Phones.Exif(Phones.ExifWithPosition())],
        ["Unlinked in Exif"] = [Phones.Exif([.. Tagged.Exif(), .. Phones.Latitude])],
        ["Photoshop's Exif"] = [Phones.Photoshop((0x0422, Phones.ExifWithPosition()))],
        ["Panasonic's note"] =
            [Phones.Exif(
                Phones.ExifWithNote([.. "Panasonic\0\0\0"u8, .. Phones.Directory(0, Tagged.Entry(0x6D, 7, 8, 86)), .. Phones.Latitude]))],
        ["A preview's Exif"] = [Phones.Exif(Phones.ExifWithNote(Located))],
        ["A preview in APP2"] = [Tagged.Segment(0xE2, "", Located)],
        ["XMP attribute"] = [Phones.Xmp(" exif:GPSLatitude = \"NORTH?\" drone-dji:GpsLongtitude='NORTH?'")],
        ["XMP structure"] = [Phones.Xmp("", "<e:LocationShown><rdf:Bag><rdf:li e:Name='NORTH?'/></rdf:Bag></e:LocationShown>")],
        ["XMP that is cut short"] = [Tagged.Segment(0xE1, Phones.XmpSignature + "<a><photoshop:City>NORTH?")],
        ["XMP in UTF-16"] = [Tagged.Segment(0xE1, Phones.XmpSignature + "<\0a\0>\0NORTH?")],
        ["Extended XMP"] =
            [.. JpegMetadata.Empty.WithXmp(Tagged.Xmp($" a:b='{new string('x', 70000)}' photoshop:State='NORTH?'")).Segments],
        ["IPTC"] = [Phones.Photoshop((0x0404, Phones.Iptc((92, "NORTH?"), (101, "NORTH?"))))],
        ["C2PA"] = [Tagged.Segment(0xEB, "JP\0\x01\0\0\0\x01\0\0\0\0jumbexif:GPSLatitude"),
            Tagged.Segment(0xEB, "JP\0\x01\0\0\0\x02\0\0\0\0jumbNORTH?")],
    };

    [Test]
    public void NoByteOfAPlaceSurvives()
    {
        foreach ((string place, JpegSegment[] segments) in Hiding)
        {
            Assert.That(segments.Any(segment => HasPlace(segment.Data.Span)), place);
            Assert.That(new JpegMetadata(segments).WithoutLocation().Segments.Where(segment => HasPlace(segment.Data.Span)), Is.Empty,
                place);
        }
    }

    [Test]
    public void APictureInXmpLosesItsPositionAndStays()
    {
        JpegMetadata clean = new JpegMetadata([Phones.Xmp($" GImage:Data='{Convert.ToBase64String(Located)}'")]).WithoutLocation();
        byte[] picture = Convert.FromBase64String(Encoding.UTF8.GetString(clean.Xmp.Span).Split('\'')[1]);

        Assert.That(HasPlace(picture), Is.False);
        Assert.That(Jpeg.Decode(picture, new() { Strict = true }).Pixels, Is.EqualTo(Jpeg.Decode(Located).Pixels));
    }

    [Test]
    [System.Diagnostics.CodeAnalysis.SuppressMessage("Security", "CA5351", Justification = "The format prescribes MD5.")]
    public void AllElseSurvives()
    {
        byte[] iptc = Phones.Iptc((90, "Testtown"), (120, "A caption")), caption = Phones.Iptc((120, "A caption"));
        JpegMetadata clean = new JpegMetadata(
        [
            Phones.Exif(Phones.ExifWithPosition(6)),
            Phones.Xmp(" photoshop:City='Testtown' exif:SubjectLocation='1'", "<dc:title>Dusk</dc:title>"),
            Phones.Photoshop((0x0404, iptc), (0x0425, MD5.HashData(iptc))),
        ]).WithoutLocation();

        Assert.That(clean.Orientation, Is.EqualTo(JpegOrientation.Rotate90));
        Assert.That(clean.Exif[94..].ToArray(), Is.EqualTo(Tagged.Preview));
        Assert.That(clean.Xmp.ToArray(), Is.EqualTo(Tagged.Xmp(" exif:SubjectLocation='1'", "<dc:title>Dusk</dc:title>")));
        Assert.That(clean.Segments[2], Is.EqualTo(Phones.Photoshop((0x0404, caption), (0x0425, MD5.HashData(caption)))));
        Assert.That(clean.Notices, Is.Empty);
    }

    /// <summary>Only the further picture has a position, so nothing but the caller's intent can lead there.</summary>
    [Test]
    public void FurtherPicturesLoseWhatTheFirstWouldHave([Values] bool stripsExif)
    {
        byte[] file = [.. Phones.MultiPicture(EditTests.Photo(16, 16), Located), .. Phones.Video];
        JpegMetadata metadata = Jpeg.ReadInfo(file).Metadata;
        EditResult result = Jpeg.Edit(file, new EditOptions { Metadata = stripsExif ? metadata.WithExif([]) : metadata.WithoutLocation() });

        Assert.That(HasPlace(result.Bytes), Is.False);
        Assert.That(
            Jpeg.Decode(Phones.FurtherPictures(result.Bytes).Single(), new() { Strict = true }).Pixels,
                Is.EqualTo(Jpeg.Decode(Located).Pixels));
        Assert.That(result.Warnings.Single().Message, Does.Contain("video").And.Contain("may hold a position"));
    }

    [Test]
    public void WhatAFurtherPictureLosesWholeIsNamed()
    {
        byte[] file = Phones.MultiPicture(EditTests.Photo(16, 16), Phones.With(EditTests.Photo(8, 8), Hiding["C2PA"]));
        EditResult result = Jpeg.Edit(file, new EditOptions { Metadata = Jpeg.ReadInfo(file).Metadata.WithoutLocation() });

        Assert.That(HasPlace(result.Bytes), Is.False);
        Assert.That(result.Warnings.Single().Message, Does.StartWith("In a picture after the image").And.Contain("C2PA"));
    }

    [Test]
    public void AGainMapKeepsItsParametersWhenXmpGoes()
    {
        byte[] file = Phones.MotionPhoto(16, 16, Phones.Slope(8, 8, Phones.Xmp(" hdrgm:Version='1.0' dc:creator='Ann'")));
        EditResult result = Jpeg.Edit(file, new EditOptions { Metadata = Jpeg.ReadInfo(file).Metadata.WithXmp([]) });

        Assert.That(Jpeg.ReadInfo(Phones.FurtherPictures(result.Bytes).Single()).Metadata.Xmp.ToArray(),
            Is.EqualTo(Tagged.Xmp(" hdrgm:Version='1.0'")));
        Assert.That(result.Warnings.Single().Message, Does.Contain("a gain map and a video"));
    }

    [Test]
    [System.Diagnostics.CodeAnalysis.SuppressMessage("Security", "CA5351", Justification = "It is the reference for ours.")]
    public void OurMd5IsThePlatforms()
    {
        byte[] noise = Pictures.Noise(200, 1, PixelFormat.Gray8).Pixels;
        Assert.That(Enumerable.Range(0, 200)
            .Where(length => !Md5.Hash(noise.AsSpan(0, length)).SequenceEqual(MD5.HashData(noise.AsSpan(0, length)))), Is.Empty);
    }

    private static bool HasPlace(ReadOnlySpan<byte> data) => data.IndexOf("NORTH?"u8) >= 0;
}
