using CsCheck;
using JpegIntDct.Metadata;
using SixLabors.ImageSharp.Metadata.Profiles.Exif;

namespace JpegIntDct.Tests;

public class MetadataTests
{
    private static readonly JpegMetadata None = JpegMetadata.Empty;

    [Test]
    public void NothingReadsAsAbsent()
    {
        Assert.That(None.Exif.Length + None.Xmp.Length + None.IccProfile.Length + None.Comments.Count, Is.Zero);
        Assert.That((None.Orientation, None.Density), Is.EqualTo((JpegOrientation.Normal, (JpegDensity?)null)));
        Assert.That(None.WithOrientation(JpegOrientation.Normal).WithDensity(null).WithExif([]).Segments, Is.Empty);
    }

    [Test]
    public void SegmentsGoWhereReadersExpectThemAndUnknownOnesStay()
    {
        JpegSegment unknown = Tagged.Segment(0xE5, "mine");
        JpegMetadata all = new JpegMetadata([unknown]).WithComments("é").WithIccProfile(Tagged.Icc(200)).WithXmp(Tagged.Xmp())
            .WithExif(Tagged.Exif()).WithDensity(new JpegDensity(72, 96));

        Assert.That(all.Segments.Select(s => (s.Marker, (char)s.Data.Span[0])), Is.EqualTo(
            new (byte, char)[] { (0xE0, 'J'), (0xE1, 'E'), (0xE1, 'h'), (0xE2, 'I'), (0xE5, 'm'), (0xFE, '\xC3') }));
        Assert.That(all.WithComments().WithIccProfile([]).WithXmp([]).WithExif([]).Segments.Skip(1), Is.EqualTo(new[] { unknown }));
    }

    [Test]
    public void DataOfAnyLengthComesBack([Values(200, 65504, 65505, 65519, 65520, 65527, 65528, 200_000)] int length)
    {
        byte[] data = Tagged.Icc(length), exif = [.. "II*\0"u8, .. data[4..]];
        JpegMetadata all = None.WithExif(exif).WithIccProfile(data).WithXmp(data);

        Assert.That(all.Exif.Span.SequenceEqual(exif) && all.IccProfile.Span.SequenceEqual(data) && all.Xmp.Span.SequenceEqual(data));
        Assert.That(all.WithXmp(Tagged.Xmp()).Segments.Count(XmpSegments.Is), Is.EqualTo(1));
    }

    [Test]
    public void AnExtensionStaysWhileThePacketNamesIt()
    {
        string digest = new('A', 32);
        JpegSegment piece = Tagged.Segment(0xE1, $"http://ns.adobe.com/xmp/extension/\0{digest}\0\0\0\x04\0\0\0\0<x/>");
        byte[] packet = Tagged.Xmp($" xmpNote:HasExtendedXMP='{digest}'");
        JpegMetadata named = new JpegMetadata([piece]).WithXmp(packet);

        Assert.That(named.Segments[1], Is.SameAs(piece));
        Assert.That(named.Xmp.ToArray(), Is.EqualTo(packet));
        Assert.That(named.WithXmp(Tagged.Xmp()).Segments, Has.Count.EqualTo(1));
    }

    [Test]
    public void WhatCannotBeWrittenIsRefused()
    {
        Assert.That(() => None.WithExif("not TIFF at all"u8), Throws.ArgumentException.With.Message.Contains("TIFF header"));
        Assert.That(() => None.WithIccProfile(new byte[(255 * 65519) + 1]), Throws.ArgumentException.With.Message.Contains("at most"));
        Assert.That(() => None.WithComments(new string('x', 65534)), Throws.ArgumentException);
        Assert.That(() => None.WithDensity(new JpegDensity(0, 72)), Throws.TypeOf<ArgumentOutOfRangeException>());
        Assert.That(() => None.WithOrientation(0), Throws.TypeOf<ArgumentOutOfRangeException>());
    }

    [TestCase("2/2b 1/2a", true, false)]
    [TestCase("1/2a 2/2b 1/2a 2/2b", true, true)]
    [TestCase("0/2a 1/2b", true, true)]
    [TestCase("1/1a 1/1b", true, true)]
    [TestCase("1/0a 2/0b", true, true)]
    [TestCase("1/2a", false, true)]
    [TestCase("2/2b", false, true)]
    [TestCase("1/2a 1/2a", false, true)]
    public void BrokenIccChunksGiveTheWholeProfileOrNothing(string chunks, bool whole, bool warns)
    {
        byte[] profile = Tagged.Icc(400);
        JpegSegment[] segments = [.. chunks.Split(' ').Select(c =>
            Tagged.Segment(
                0xE2, "ICC_PROFILE\0", [(byte)(c[0] - '0'), (byte)(c[2] - '0'), .. c[3] == 'a' ? profile[..200] : profile[200..]]))];

        Assert.That(IccSegments.Read(segments, out JpegWarning damage).ToArray(), Is.EqualTo(whole ? profile : []));
        Assert.That(damage is not null, Is.EqualTo(warns));
    }

    [Test]
    public void OrientationIsSetWithoutHarmToOtherTags([Values(null, (ushort)3)] ushort? before)
    {
        JpegMetadata old = None.WithExif(Tagged.ExifWithThumbnail(before))
            .WithXmp(Tagged.Xmp(" tiff:Orientation = '3'", "<tiff:Orientation>3</tiff:Orientation>"));
        JpegMetadata turned = old.WithOrientation(JpegOrientation.Rotate90);
        var read = new ExifProfile(turned.Exif.ToArray());

        Assert.That(((int)old.Orientation, turned.Orientation), Is.EqualTo(((int)(before ?? 1), JpegOrientation.Rotate90)));
        Assert.That(read.GetValue(ExifTag.Orientation).Value, Is.EqualTo(6));
        Assert.That(read.GetValue(ExifTag.Make).Value, Is.EqualTo("Pinhole Works"));
        Assert.That(read.GetValue(ExifTag.GPSAltitude).Value.Numerator, Is.EqualTo(88));
        Assert.That(turned.Xmp.ToArray(), Is.EqualTo(Tagged.Xmp(" tiff:Orientation = '6'", "<tiff:Orientation>6</tiff:Orientation>")));
    }

    [Test]
    public void OrientationMakesExifWhereThereIsNone() => Assert.That(
        new ExifProfile(None.WithOrientation(JpegOrientation.Rotate270).Exif.ToArray()).GetValue(ExifTag.Orientation).Value, Is.EqualTo(8));

    [Test]
    public void DensityComesFromJfifOrExifAndIsSetInBoth()
    {
        JpegMetadata camera = None.WithDensity(new JpegDensity(1, 1, JpegDensityUnit.None)).WithExif(Tagged.Exif());
        var metric = new JpegDensity(40, 80, JpegDensityUnit.Centimeter);

        Assert.That(camera.Density, Is.EqualTo(new JpegDensity(300, 300)));
        Assert.That(camera.WithDensity(metric).WithExif([]).Density, Is.EqualTo(metric));
        Assert.That(None.WithExif(camera.WithDensity(metric).Exif.Span).Density, Is.EqualTo(metric));
        Assert.That(camera.WithDensity(null).Density, Is.Null);
    }

    [Test]
    public void CommentsAreUtf8OrLatin1() => Assert.That(
        new JpegMetadata([Tagged.Segment(0xFE, "caf\xE9\0"), .. None.WithComments("café").Segments]).Comments,
        Is.EqualTo(Enumerable.Repeat("café", 2)));

    [Test]
    public void DamagedMetadataNeverThrowsAndCanStillBeTurned()
    {
        Seeded.Holds(Gen.Int, seed =>
        {
            var random = new Random(seed);
            var damaged = new JpegMetadata(PreviewTests.Everything().Segments.Select(segment =>
            {
                byte[] data = segment.Data[..(random.Next(4) == 0 ? random.Next(segment.Data.Length) : segment.Data.Length)].ToArray();
                for (int i = random.Next(8); i > 0 && data.Length > 0; i--)
                {
                    data[random.Next(data.Length)] = (byte)(random.Next(2) == 0 ? random.Next(16) : random.Next(256));
                }

                return new JpegSegment(segment.Marker, data);
            }));

            _ = (damaged.IccProfile, damaged.Comments, damaged.Density, damaged.WithoutPreviews(),
                damaged.CarryTo(new() { Turn = JpegOrientation.Rotate90, Size = new(3, 4) }), damaged.WithoutLocation());
            _ = (damaged.WithDensity(null), damaged.WithDensity(new JpegDensity(5, 6)));
            Assert.That(damaged.WithOrientation(JpegOrientation.Transverse).Orientation, Is.EqualTo(JpegOrientation.Transverse));
        }, 1000);
    }

    [Test]
    public void QualityIsRecognisedFromStandardTables([Values] bool baseline)
    {
        for (int quality = 1; quality <= 100; quality++)
        {
            var estimate = QualityEstimate.Of(StandardTables.Luminance(quality, baseline), StandardTables.Chrominance(quality, baseline));
            Assert.That(estimate, Is.EqualTo(new QualityEstimate(quality, true)));
        }
    }

    [Test]
    public void QualityIsEstimatedFromOtherTables()
    {
        ushort[] values = StandardTables.Luminance(80).Values.ToArray();
        values[63] += 9;
        Assert.That(QualityEstimate.Of(new QuantizationTable(values), null), Is.EqualTo(new QualityEstimate(80, false)));
    }
}
