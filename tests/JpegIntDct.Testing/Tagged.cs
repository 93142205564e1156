using System.Text;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Metadata.Profiles.Exif;

namespace JpegIntDct.Testing;

/// <summary>Metadata as cameras write it, made without the code under test.</summary>
public static class Tagged
{
    /// <summary>Stands for a preview: the start of a JPEG, and a word to search for.</summary>
    public static byte[] Preview => [0xFF, 0xD8, 0xFF, 0xDB, 0, 67, .. "SECRET"u8, 0xFF, 0xD9];

    /// <summary>Little-endian Exif with a make, a size, a density of 300 and a position.</summary>
    public static byte[] Exif(ushort? orientation = null, int width = 640, int height = 480, byte[]? makerNote = null)
    {
        var exif = new ExifProfile();
        exif.SetValue(ExifTag.Make, "Pinhole Works");
        exif.SetValue(ExifTag.XResolution, new Rational(600, 2, false));
        exif.SetValue(ExifTag.YResolution, new Rational(300, 1));
        exif.SetValue(ExifTag.ResolutionUnit, (ushort)2);
        exif.SetValue(ExifTag.PixelXDimension, (uint)width);
        exif.SetValue(ExifTag.PixelYDimension, (uint)height);
        exif.SetValue(ExifTag.GPSAltitude, new Rational(88, 1));
        exif.SetValue(ExifTag.MakerNote, makerNote ?? "lens 7"u8.ToArray());
        if (orientation is ushort value)
        {
            exif.SetValue(ExifTag.Orientation, value);
        }

        return exif.ToByteArray();
    }

    /// <summary>Exif whose second directory points to <see cref="Preview"/>.</summary>
    public static byte[] ExifWithThumbnail(ushort? orientation = null)
    {
        byte[] main = Exif(orientation);
        BitConverter.GetBytes(main.Length).CopyTo(main, 10 + (12 * main[8]));
        return [.. main, 2, 0, .. Entry(0x0201, 4, 1, main.Length + 30), .. Entry(0x0202, 4, 1, Preview.Length), 0, 0, 0, 0, .. Preview];
    }

    /// <summary>A little-endian TIFF directory entry.</summary>
    public static byte[] Entry(ushort tag, ushort type, int count, int value) =>
        [.. BitConverter.GetBytes(tag), .. BitConverter.GetBytes(type), .. BitConverter.GetBytes(count), .. BitConverter.GetBytes(value)];

    public static byte[] Xmp(string attributes = "", string elements = "") => Encoding.UTF8.GetBytes(
        "<x:xmpmeta xmlns:x=\"adobe:ns:meta/\"><rdf:RDF xmlns:rdf=\"http://www.w3.org/1999/02/22-rdf-syntax-ns#\">" +
        $"<rdf:Description rdf:about=\"Zoë\"{attributes}>{elements}</rdf:Description></rdf:RDF></x:xmpmeta>");

    /// <summary>Noise behind the two fields that identify an ICC profile.</summary>
    public static byte[] Icc(int length)
    {
        byte[] profile = Pictures.Noise(length, 1, PixelFormat.Gray8).Pixels;
        System.Buffers.Binary.BinaryPrimitives.WriteInt32BigEndian(profile, length);
        "acsp"u8.CopyTo(profile.AsSpan(36));
        return profile;
    }

    public static JpegSegment Segment(int marker, string signature, params byte[] body) =>
        new((byte)marker, (byte[])[.. Encoding.Latin1.GetBytes(signature), .. body]);
}
