using JpegIntDct.Frames;
using JpegIntDct.Metadata;
using SixLabors.ImageSharp.Metadata.Profiles.Exif;

namespace JpegIntDct.Tests;

public class PreviewTests
{
    private const string XmpSignature = "http://ns.adobe.com/xap/1.0/\0";
    private static readonly byte[] Caption = [.. "8BIM"u8, 4, 4, 0, 0, 0, 0, 0, 3, .. "cap"u8, 0];

    private static readonly byte[] Whole = EditTests.Photo(16, 16);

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
        ["APP3 to APP5"] =
            [Tagged.Segment(0xE3, "", Whole[..200]), Tagged.Segment(0xE4, "", [.. Whole[200..^9], .. "SECRET"u8]),
                Tagged.Segment(0xE5, "SECRET", Whole[^9..])],
        ["Google's extended XMP"] =
            [.. JpegMetadata.Empty.WithXmp(Tagged.Xmp($" GImage:Data='/9j//gSECRET{new string('A', 70000)}'")).Segments],
        ["Past the maker note"] =
            [Phones.Exif(Phones.ExifWithNote([.. Phones.Directory(0, Tagged.Entry(0x2001, 7, 14, 74)), .. Tagged.Preview], 18))],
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
        Assert.That(clean.WithoutPreviews(), Is.EqualTo(clean));
    }

    [Test]
    public void ValuesPastAMakerNotesStatedLengthStay([Values] bool crops)
    {
        EditResult result = Jpeg.Edit(Phones.Catalogued(), new EditOptions { AutoOrient = true, Crop = crops ? new(0, 0, 8, 8) : null });
        byte[] before = Jpeg.ReadInfo(Phones.Catalogued()).Metadata.Exif[56..].ToArray();
        before.AsSpan(60, Tagged.Preview.Length).Clear();

        Assert.That(Jpeg.ReadInfo(result.Bytes).Metadata.Exif[56..].ToArray(), Is.EqualTo(before));
        Assert.That(result.Warnings[0].Message, Does.EndWith("the maker note's preview."));
    }

    /// <summary>As Pentax lays it out: the length, the offset, and then the camera's model.</summary>
    [Test]
    public void OnlyThePreviewsLengthIsZeroed()
    {
        static byte[] Note(int length, byte[] preview) => Phones.ExifWithNote(
        [
            .. "AOC\0II"u8, .. Phones.Directory(0, Tagged.Entry(3, 4, 1, length), Tagged.Entry(4, 4, 1, 104), Tagged.Entry(5, 4, 1, 76180)),
            .. preview,
        ]);

        Assert.That(
            new JpegMetadata([Phones.Exif(Note(Whole.Length, Whole))]).WithoutPreviews().Exif.ToArray(),
                Is.EqualTo(Note(0, new byte[Whole.Length])));
    }

    [Test]
    public void NumbersThatLookLikeMarkersAreNoPreview()
    {
        var metadata =
            new JpegMetadata([Phones.Exif(Phones.ExifWithNote([0xFF, 0xD8, 0xFF, 0xC4, 0, 2, 0xFF, 0xD8, 0xFF, 0xE0, 0, 2, 1, 2]))]);
        Assert.That(metadata.WithoutPreviews(), Is.EqualTo(metadata));
    }

    [Test]
    public void AMakerNoteStaysWithItsPictureBlanked()
    {
        var exif = new ExifProfile(new JpegMetadata(Hiding["Maker note"]).WithoutPreviews().Exif.ToArray());

        Assert.That(exif.GetValue(ExifTag.MakerNote).Value, Is.EqualTo(new byte[Tagged.Preview.Length]));
        Assert.That(exif.GetValue(ExifTag.PixelYDimension).Value, Is.EqualTo(new SixLabors.ImageSharp.Number(480u)));
    }
}
