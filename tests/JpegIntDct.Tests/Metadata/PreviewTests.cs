using JpegIntDct.Frames;
using JpegIntDct.Metadata;
using SixLabors.ImageSharp.Metadata.Profiles.Exif;

namespace JpegIntDct.Tests;

public class PreviewTests
{
    private const string XmpSignature = "http://ns.adobe.com/xap/1.0/\0";
    private static readonly byte[] Caption = [.. "8BIM"u8, 4, 4, 0, 0, 0, 0, 0, 3, .. "cap"u8, 0];

    private static readonly Dictionary<string, JpegSegment[]> Hiding = new()
    {
        ["JFIF"] = [Tagged.Segment(0xE0, "JFIF\0", [1, 1, 1, 0, 72, 0, 72, 2, 1, .. "SECRET"u8])],
        ["JFXX"] = [Tagged.Segment(0xE0, "JFXX\0\x13SECRET")],
        ["Exif thumbnail"] = [Tagged.Segment(0xE1, "Exif\0\0", Tagged.ExifWithThumbnail(6))],
        ["Exif slack"] = [Tagged.Segment(0xE1, "Exif\0\0", [.. Tagged.Exif(), .. "SECRET"u8])],
        ["Maker note"] = [Tagged.Segment(0xE1, "Exif\0\0", Tagged.Exif(makerNote: Tagged.Preview))],
        ["Second Exif"] = [Tagged.Segment(0xE1, "Exif\0\0", Tagged.Exif()), Tagged.Segment(0xE1, "Exif\0\0", Tagged.ExifWithThumbnail())],
        ["XMP thumbnail"] =
            [Tagged.Segment(0xE1, XmpSignature, Tagged.Xmp(" GImage:Data='SECRET'", "<xmp:Thumbnails><a>SECRET</a></xmp:Thumbnails>"))],
        ["XMP, other prefix"] = [Tagged.Segment(0xE1, XmpSignature, Tagged.Xmp(" my:Picture='/9j/4AAQSECRET'"))],
        ["Extended XMP"] =
            [Tagged.Segment(0xE1, $"http://ns.adobe.com/xmp/extension/\0{new string('A', 32)}\0\0\0\x0E\0\0\0\0/9j/4AAQSECRET")],
        ["MPF"] = [Tagged.Segment(0xE2, "MPF\0SECRET")],
        ["Maker's segments"] = [Tagged.Segment(0xE3, "", Tagged.Preview), Tagged.Segment(0xE3, "more SECRET")],
        ["Residual"] = [OwnSegment.Create(OwnSegment.ResidualKind, 1, "SECRET"u8)],
        ["JPEG XT"] = [Tagged.Segment(0xEB, "JP\0\0SECRET")],
        ["Photoshop"] = [Tagged.Segment(0xED, "Photoshop 3.0\08BIM", [4, 12, 0, 0, 0, 0, 0, 6, .. "SECRET"u8, .. Caption])],
    };

    internal static JpegMetadata Everything() =>
        new JpegMetadata(Hiding.Values.SelectMany(segments => segments)).WithIccProfile(Tagged.Icc(200));

    [Test]
    public void NoCopyOfThePictureSurvives()
    {
        foreach ((string place, JpegSegment[] segments) in Hiding.Append(new("All", [.. Everything().Segments])))
        {
            Assert.That(
                new JpegMetadata(segments).WithoutPreviews().Segments.Where(s => s.Data.Span.IndexOf("SECRET"u8) >= 0), Is.Empty, place);
        }
    }

    [Test]
    public void AllElseSurvives()
    {
        JpegSegment unknown = Tagged.Segment(0xE5, "mine"), transform = TransformSegment.Create("ortho24");
        JpegMetadata clean = new JpegMetadata(
            [.. Hiding["JFIF"], .. Hiding["Exif thumbnail"], .. Hiding["XMP thumbnail"], .. Hiding["Photoshop"], unknown, transform])
                .WithoutPreviews();

        Assert.That(clean.Exif.ToArray(), Is.EqualTo(Tagged.Exif(6)));
        Assert.That(clean.Xmp.ToArray(), Is.EqualTo(Tagged.Xmp()));
        Assert.That(clean.Density, Is.EqualTo(new JpegDensity(72, 72)));
        Assert.That(clean.Segments[3].Data[14..].ToArray(), Is.EqualTo(Caption));
        Assert.That(clean.Segments.Skip(4), Is.EqualTo(new[] { unknown, transform }));
        Assert.That(clean.WithoutPreviews(), Is.SameAs(clean));
    }

    [Test]
    public void AMakerNoteStaysWithItsPictureBlanked()
    {
        var exif = new ExifProfile(new JpegMetadata(Hiding["Maker note"]).WithoutPreviews().Exif.ToArray());

        Assert.That(exif.GetValue(ExifTag.MakerNote).Value, Is.EqualTo(new byte[Tagged.Preview.Length]));
        Assert.That(exif.GetValue(ExifTag.PixelYDimension).Value, Is.EqualTo(new SixLabors.ImageSharp.Number(480u)));
    }
}
