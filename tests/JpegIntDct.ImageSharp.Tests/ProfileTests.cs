using SixLabors.ImageSharp.Metadata;
using SixLabors.ImageSharp.Metadata.Profiles.Exif;
using SixLabors.ImageSharp.Metadata.Profiles.Icc;
using SixLabors.ImageSharp.Metadata.Profiles.Iptc;
using SixLabors.ImageSharp.Metadata.Profiles.Xmp;
using static JpegIntDct.ImageSharp.Tests.Setup;
using Theirs = SixLabors.ImageSharp.Formats.Jpeg;

namespace JpegIntDct.ImageSharp.Tests;

public class ProfileTests
{
    [Test]
    public void WeAndImageSharpReadTheSameFromEitherWriter([Values] bool weWrite, [Values] PixelResolutionUnit unit)
    {
        using var image = new Image<Rgb24>(20, 10);
        (image.Metadata.HorizontalResolution, image.Metadata.VerticalResolution, image.Metadata.ResolutionUnits) = (2000, 4000, unit);
        image.Metadata.ExifProfile = new ExifProfile(Tagged.Exif(6));
        image.Metadata.XmpProfile = new XmpProfile(Tagged.Xmp());
        image.Metadata.IccProfile = new IccProfile(Profile("RGB "u8));
        image.Metadata.IptcProfile = new IptcProfile();
        image.Metadata.IptcProfile.SetValue(IptcTag.Caption, "A dark room");
        byte[] file = image.Saved(weWrite ? new JpegIntDctEncoder() : new Theirs.JpegEncoder());
        using var loaded = Image.Load(Ours, file);

        string expected = Describe(Image.Identify(image.Saved(new Theirs.JpegEncoder())));
        Assert.That(expected, Does.Contain("A dark room").And.Contain("Pinhole Works").And.Contain("Zoë"));
        Assert.That(new[] { Describe(Image.Identify(file)), Describe(Image.Identify(Ours, new MemoryStream(file))), Describe(loaded) },
            Is.All.EqualTo(expected));
    }

    [TestCase(JpegColorSpace.YCbCr, ChromaSampling.Yuv444, 93)]
    [TestCase(JpegColorSpace.YCbCr, ChromaSampling.Yuv422, 60)]
    [TestCase(JpegColorSpace.Rgb, ChromaSampling.Yuv444, 80)]
    [TestCase(JpegColorSpace.Gray, ChromaSampling.Yuv444, 30)]
    public void SavingFollowsTheFileThatWasLoaded(JpegColorSpace space, ChromaSampling sampling, int quality)
    {
        byte[] file = Photo(20, 10, new() { ColorSpace = space, Sampling = sampling, Quality = quality });
        using var image = Image.Load(Ours, file);
        JpegInfo before = Jpeg.ReadInfo(file), after = Jpeg.ReadInfo(image.Saved());

        Assert.That(image.Metadata.GetJpegMetadata().Quality, Is.EqualTo(quality));
        Assert.That(after.Components, Is.EqualTo(before.Components));
        Assert.That(after.QuantizationTables, Is.EqualTo(before.QuantizationTables));
    }

    [Test]
    public void ThumbnailsAndProfilesForOtherChannelsAreNotWritten()
    {
        using var image = Image.Load(Ours,
            Photo(20, 10, new() { Metadata = JpegMetadata.Empty.WithExif(Tagged.ExifWithThumbnail(3)).WithIccProfile(Profile("CMYK"u8)) }));
        JpegMetadata saved = Jpeg.ReadInfo(image.Saved()).Metadata;

        Assert.That((saved.Orientation, saved.IccProfile.Length, saved.Exif.Span.IndexOf("SECRET"u8)),
            Is.EqualTo((JpegOrientation.Rotate180, 0, -1)));
    }

    [Test]
    public void MetadataCanBeIgnoredOrReplaced()
    {
        byte[] file = Photo(20, 10, new() { Metadata = JpegMetadata.Empty.WithExif(Tagged.Exif(3)) });
        using Image bare = Image.Load(file, new JpegIntDctDecoder { IgnoreMetadata = true }), full = Image.Load(Ours, file);

        Assert.That(bare.Metadata.ExifProfile, Is.Null);
        Assert.That(
            Jpeg.ReadInfo(full.Saved(new JpegIntDctEncoder { Options = new() { Metadata = JpegMetadata.Empty } })).Metadata.Exif.IsEmpty);
    }

    [Test]
    public void DamagedProfilesCostNeitherLoadingNorSaving()
    {
        JpegSegment iptc = Tagged.Segment(0xED, "Photoshop 3.0\08BIM", [4, 4, 0, 0, 0, 0, 0, 8, 0x1C, 2, 120, 0, 3, .. "cap"u8]);
        byte[] sound = Photo(
            8, 8, new() { Metadata = new JpegMetadata([iptc]).WithExif(Tagged.ExifWithThumbnail(6)).WithIccProfile(Profile("RGB "u8)) });
        IReadOnlyList<JpegSegment> segments = Jpeg.ReadInfo(sound).Metadata.Segments;
        Seeded.Holds(CsCheck.Gen.Int, seed =>
        {
            var random = new Random(seed);
            var damaged = new JpegMetadata(segments.Skip(1).Select(segment =>
            {
                byte[] data = segment.Data.ToArray();
                data[random.Next(data.Length)] = (byte)random.Next(256);
                return new JpegSegment(segment.Marker, data);
            }));
            using var image = Image.Load(Ours, Photo(8, 8, new() { Metadata = damaged }));
            Assert.That(Jpeg.ReadInfo(image.Saved()).Width, Is.EqualTo(8));
        }, 300);
    }

    /// <summary>An ICC profile with no tags, which is the least that ImageSharp takes.</summary>
    private static byte[] Profile(ReadOnlySpan<byte> space) =>
        [0, 0, 0, 132, 0, 0, 0, 0, 2, 0, 0, 0, .. "mntr"u8, .. space, .. "XYZ "u8, .. new byte[12], .. "acsp"u8, .. new byte[92]];

    private static string Describe(IImageInfo info)
    {
        ImageMetadata metadata = info.Metadata;
        return string.Join(
            '|',
            info.Width,
            info.Height,
            info.PixelType.BitsPerPixel,
            (metadata.HorizontalResolution, metadata.VerticalResolution, metadata.ResolutionUnits),
            (metadata.GetJpegMetadata().Quality, metadata.GetJpegMetadata().ColorType),
            (metadata.ExifProfile.GetValue(ExifTag.Make).Value, metadata.ExifProfile.GetValue(ExifTag.Orientation).Value),
            System.Text.Encoding.UTF8.GetString(metadata.XmpProfile.ToByteArray()),
            Pictures.Hash(metadata.IccProfile.ToByteArray()),
            metadata.IptcProfile.GetValues(IptcTag.Caption).Single().Value);
    }
}
