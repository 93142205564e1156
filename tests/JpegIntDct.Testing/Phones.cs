using System.Text;

namespace JpegIntDct.Testing;

/// <summary>
/// Files as phones and cameras write them. Their metadata and their trailers are put together without the code under test.
/// </summary>
public static class Phones
{
    public const string XmpSignature = "http://ns.adobe.com/xap/1.0/\0";

    /// <summary>The latitude of <see cref="ExifWithPosition"/>, to search for.</summary>
    public static byte[] Latitude => [.. "NORTH?"u8, 0, 0];

    /// <summary>An MP4 file of two boxes.</summary>
    public static byte[] Video => [0, 0, 0, 16, .. "ftypmp42"u8, 0, 0, 0, 0, 0, 0, 0, 16, .. "mdatSECRET"u8, 0xFF, 0xC4];

    /// <summary>A JPEG with these segments after its start marker.</summary>
    public static byte[] With(byte[] jpeg, params JpegSegment[] segments) =>
        [.. jpeg[..2], .. segments.SelectMany(segment => Parts.Segment(segment.Marker, segment.Data.ToArray())), .. jpeg[2..]];

    public static JpegSegment Xmp(string attributes = "", string elements = "") =>
        Tagged.Segment(0xE1, XmpSignature, Tagged.Xmp(attributes, elements));

    public static JpegSegment Exif(byte[] tiff) => Tagged.Segment(0xE1, "Exif\0\0", tiff);

    public static JpegSegment Photoshop(params (int Id, byte[] Data)[] resources) => Tagged.Segment(0xED, "Photoshop 3.0\0",
    [
        .. resources.SelectMany(one => (byte[])
        [
            .. "8BIM"u8, (byte)(one.Id >> 8), (byte)one.Id, 0, 0, 0, 0, (byte)(one.Data.Length >> 8), (byte)one.Data.Length,
            .. one.Data, .. new byte[one.Data.Length & 1],
        ]),
    ]);

    public static byte[] Iptc(params (int Set, string Text)[] sets) =>
        [.. sets.SelectMany(one => (byte[])[0x1C, 2, (byte)one.Set, 0, (byte)one.Text.Length, .. Encoding.ASCII.GetBytes(one.Text)])];

    /// <summary>A little-endian TIFF directory.</summary>
    public static byte[] Directory(int next, params byte[][] entries) =>
        [(byte)entries.Length, 0, .. entries.SelectMany(entry => entry), .. BitConverter.GetBytes(next)];

    /// <summary>Exif with an orientation, a position and a thumbnail.</summary>
    public static byte[] ExifWithPosition(int orientation = 1) =>
    [
        .. "II*\0"u8, 8, 0, 0, 0,
        .. Directory(64, Tagged.Entry(0x0112, 3, 1, orientation), Tagged.Entry(0x8825, 4, 1, 38)),
        .. Directory(0, Tagged.Entry(2, 5, 1, 56)), .. Latitude,
        .. Directory(0, Tagged.Entry(0x0201, 4, 1, 94), Tagged.Entry(0x0202, 4, 1, Tagged.Preview.Length)), .. Tagged.Preview,
    ];

    /// <summary>Exif with orientation 6 that ends in a maker's note, which starts at byte 56 and may be longer than it states.</summary>
    public static byte[] ExifWithNote(byte[] note, int? statedLength = null) =>
    [
        .. "II*\0"u8, 8, 0, 0, 0,
        .. Directory(0, Tagged.Entry(0x0112, 3, 1, 6), Tagged.Entry(0x8769, 4, 1, 38)),
        .. Directory(0, Tagged.Entry(0x927C, 7, statedLength ?? note.Length, 56)), .. note,
    ];

    /// <summary>A picture, and others after it that its MPF index lists.</summary>
    public static byte[] MultiPicture(byte[] first, params byte[][] others)
    {
        // The index stands first, so its TIFF header is at byte 10.
        byte[] Indexed(int length) => With(first, Tagged.Segment(0xE2, "MPF\0II*\0",
        [
            8, 0, 0, 0, .. Directory(
                0, Tagged.Entry(0xB001, 4, 1, others.Length + 1), Tagged.Entry(0xB002, 7, 16 * (others.Length + 1), 38)),
            .. others.SelectMany((other, i) => new[] { 0, other.Length, length - 10 + others.Take(i).Sum(before => before.Length), 0 })
                .Prepend(0).Prepend(0).Prepend(length).Prepend(0x030000).SelectMany(BitConverter.GetBytes),
        ]));
        return [.. Indexed(Indexed(0).Length), .. others.SelectMany(other => other)];
    }

    /// <summary>The further pictures of a file, found as a viewer finds them: by its MPF index.</summary>
    public static byte[][] FurtherPictures(byte[] file)
    {
        int tiff = file.AsSpan().IndexOf("MPF\0II"u8) + 4;
        int Field(int at) => BitConverter.ToInt32(file, tiff + at);
        return tiff < 4 ? []
            : [.. Enumerable.Range(1, Field(18) - 1).Select(i => file.AsSpan(tiff + Field(46 + (16 * i)), Field(42 + (16 * i))).ToArray())];
    }

    /// <summary>A smooth grey picture that no turn leaves the same.</summary>
    public static byte[] Slope(int width, int height, params JpegSegment[] segments) => With(
        Jpeg.Encode(
            new PixelView(
                Enumerable.Range(0, width * height).Select(i => (byte)((160 * (i % width) / width) + (80 * (i / width) / height)))
                    .ToArray(),
                width, height, PixelFormat.Gray8),
            new EncodeOptions { Quality = 95 }),
        segments);

    public static byte[] GainMap(int width, int height) => Slope(width, height, Xmp(" hdrgm:Version='1.0' hdrgm:GainMapMax='2'"));

    /// <summary>An Ultra HDR motion photo, as Google's camera lays it out.</summary>
    public static byte[] MotionPhoto(int width, int height, byte[] map, int orientation = 1)
    {
        static string Item(string semantic, string mime, int length) =>
            $"<rdf:li rdf:parseType='Resource'>" +
            $"<Container:Item Item:Semantic='{semantic}' Item:Mime='{mime}' Item:Length='{length}'/></rdf:li>";
        string items =
            Item("Primary", "image/jpeg", 0) + Item("GainMap", "image/jpeg", map.Length) + Item("MotionPhoto", "video/mp4", Video.Length);
        byte[] main = With(
            Jpeg.Encode(Pictures.Scene(width, height).View),
            Exif(ExifWithPosition(orientation)),
            Xmp(" hdrgm:Version='1.0' GCamera:MotionPhoto='1'", $"<Container:Directory><rdf:Seq>{items}</rdf:Seq></Container:Directory>"));
        return [.. MultiPicture(main, map), .. Video];
    }

    /// <summary>A photograph with a maker's note, regions of each form, and place names in XMP and IPTC.</summary>
    public static byte[] Catalogued() => With(
        Jpeg.Encode(Pictures.Scene(64, 48).View),
        Exif(ExifWithNote(
        [
            .. "OLYMPUS\0II\x03\0"u8, .. Directory(0, Tagged.Entry(0x0100, 7, Tagged.Preview.Length, 60), Tagged.Entry(0x2010, 13, 1, 42)),
            .. Directory(0, Tagged.Entry(0x0203, 2, 8, 74)), .. Tagged.Preview, .. "12-40mm\0"u8,
        ], statedLength: 74)),
        Xmp(
            " photoshop:City='Testtown' tiff:ImageWidth='64' tiff:XResolution='72/1'",
            "<mwg-rs:Regions rdf:parseType='Resource'><mwg-rs:AppliedToDimensions stDim:w='64' stDim:h='48'/><mwg-rs:RegionList><rdf:Bag>" +
            "<rdf:li><rdf:Description mwg-rs:Name='Ann'><mwg-rs:Area stArea:x='0.25' stArea:y='0.125' stArea:w='0.5' stArea:h='0.25'/>" +
            "</rdf:Description></rdf:li></rdf:Bag></mwg-rs:RegionList></mwg-rs:Regions>" +
            "<MPRI:Regions><rdf:Bag><rdf:li MPReg:Rectangle='0, 0, 0.5, 0.25' MPReg:PersonDisplayName='Ann'/></rdf:Bag></MPRI:Regions>" +
            "<Iptc4xmpExt:ImageRegion><rdf:Bag><rdf:li rdf:parseType='Resource'><Iptc4xmpExt:RegionBoundary Iptc4xmpExt:rbUnit='pixel' " +
            "Iptc4xmpExt:rbX='0' Iptc4xmpExt:rbY='0' Iptc4xmpExt:rbW='32' Iptc4xmpExt:rbH='12'/>" +
            "</rdf:li></rdf:Bag></Iptc4xmpExt:ImageRegion>"),
        Photoshop((0x0404, Iptc((90, "Testtown"), (120, "A caption"))), (0x03ED, [0, 72, 0, 0, 0, 1, 0, 1, 0, 72, 0, 0, 0, 1, 0, 1])));
}
