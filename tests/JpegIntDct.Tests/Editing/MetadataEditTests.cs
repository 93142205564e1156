using JpegIntDct.Frames;
using JpegIntDct.Metadata;
using JpegIntDct.Metadata.Carrying;

namespace JpegIntDct.Tests;

/// <summary>Edits that leave the image as it is, and what becomes of the data around it.</summary>
public class MetadataEditTests
{
    private static readonly byte[] GainMap = EditTests.Photo(8, 8);

    private static IEnumerable<EditOptions> Harmless(JpegMetadata metadata) =>
    [
        new() { Metadata = metadata.WithComments(new string('x', 999)) },
        new() { Metadata = metadata.WithExif([]) },
        new() { Coding = new() { Progressive = true } },
        new() { Coding = new() { RestartRows = 1 }, Metadata = metadata.WithIccProfile(Tagged.Icc(70000)) },
    ];

    [Test]
    public void TheTrailerStaysAndItsIndexStillPointsToIt()
    {
        byte[] file = TwoPictures();
        foreach (EditOptions options in Harmless(Jpeg.ReadInfo(file).Metadata))
        {
            EditResult result = Jpeg.Edit(file, options);
            int tiff = result.Bytes.AsSpan().IndexOf("MPF\0"u8) + 4;
            int Field(int at) => BitConverter.ToInt32(result.Bytes, tiff + 26 + at);

            Assert.That(result.Warnings, Is.Empty);
            Assert.That(result.Bytes[(tiff + Field(24))..], Is.EqualTo(GainMap));
            Assert.That((Field(4), Field(8), Field(20)), Is.EqualTo((result.Bytes.Length - GainMap.Length, 0, GainMap.Length)));
        }
    }

    [Test]
    public void ADroppedTrailerTakesItsLinksAlong([Values] bool asked)
    {
        EditResult result = Jpeg.Edit(
            TwoPictures(), asked ? new EditOptions { KeepTrailer = false } : new EditOptions { Wipe = new(0, 0, 8, 8) });
        JpegInfo info = Jpeg.ReadInfo(result.Bytes);

        Assert.That(result.Warnings, Is.EqualTo(asked ? [] : new[] { Losses.Trailer([JpegTrailerKind.GainMap]) }));
        Assert.That(info.EndOffset, Is.EqualTo(result.Bytes.Length));
        Assert.That(info.Metadata.Segments.Where(MpfIndex.Is), Is.Empty);
        Assert.That(info.Metadata.Xmp.ToArray(), Is.EqualTo(Tagged.Xmp()));
    }

    [Test]
    public void PaddingIsNoTrailer() =>
        Assert.That(Jpeg.Edit([.. EditTests.Photo(16, 16), 0, 0, 0xFF], new EditOptions { Grayscale = true }).Warnings, Is.Empty);

    [Test]
    public void OurOwnSegmentsOutliveAllButAChangeToTheImage()
    {
        byte[] plain = EditTests.Photo(32, 32);
        JpegSegment[] own = [TransformSegment.Create("lifting"), OwnSegment.Create(OwnSegment.ResidualKind, 1, "rest"u8)];
        byte[] file = [.. plain[..2], .. own.SelectMany(segment => Parts.Segment(segment.Marker, segment.Data.ToArray())), .. plain[2..]];
        static string Kinds(EditResult result) =>
            string.Concat(Jpeg.ReadInfo(result.Bytes).Metadata.Segments.Where(OwnSegment.Is)
                .Select(segment => (char)OwnSegment.Kind(segment.Data.Span)));

        EditResult cropped = Jpeg.Edit(file, new EditOptions { Crop = new(0, 0, 16, 16) });
        Assert.That(Harmless(JpegMetadata.Empty).Select(options => Kinds(Jpeg.Edit(file, options))), Is.All.EqualTo("TR"));
        Assert.That(Kinds(cropped), Is.EqualTo("T"));
        Assert.That(cropped.Warnings, Is.EqualTo(new[] { Losses.Residual }));
    }

    [Test]
    public void OtherMetadataCannotChangeTheColours(
        [Values(JpegColorSpace.Rgb, JpegColorSpace.YCbCr, JpegColorSpace.Cmyk, JpegColorSpace.Ycck)] JpegColorSpace space)
    {
        PixelImage scene = Pictures.Scene(16, 16, space >= JpegColorSpace.Cmyk ? PixelFormat.Cmyk32 : PixelFormat.Rgb24);
        byte[] file = Jpeg.Encode(scene.View, new EncodeOptions { ColorSpace = space });
        JpegMetadata misleading = new JpegMetadata(
            [Tagged.Segment(0xEE, "Adobe", 0, 100, 0, 0, 0, 0, (byte)(space == JpegColorSpace.Cmyk ? 2 : 0))])
            .WithExif(Tagged.Exif());
        foreach (JpegMetadata metadata in new[] { JpegMetadata.Empty, misleading, misleading.WithDensity(new JpegDensity(9, 9)) })
        {
            Assert.That(
                Harmless(metadata).Select(options => Jpeg.ReadInfo(Jpeg.Edit(file, options).Bytes).ColorSpace), Is.All.EqualTo(space));
        }
    }

    /// <summary>Decoders pass over a hint that comes after a scan, or is too short. But an edit moves and remakes them.</summary>
    [Test]
    public void AnIdleHintStaysIdle(
        [Values(JpegColorSpace.Rgb, JpegColorSpace.YCbCr, JpegColorSpace.Cmyk, JpegColorSpace.Ycck)] JpegColorSpace space,
        [Values] bool hasOwnHint)
    {
        PixelImage scene = Pictures.Scene(32, 16, space >= JpegColorSpace.Cmyk ? PixelFormat.Cmyk32 : PixelFormat.Rgb24);
        byte[] plain = Jpeg.Encode(scene.View, new EncodeOptions { ColorSpace = space });
        plain = hasOwnHint ? plain : Parts.Replace(plain, space == JpegColorSpace.YCbCr ? 0xE0 : 0xEE, _ => []);
        byte[] Late(int marker, byte[] data) => [.. plain[..^2], .. Parts.Segment(marker, data), .. plain[^2..]];
        byte[][] files =
        [
            .. Enumerable.Range(0, 3).Select(transform => Late(0xEE, [.. "Adobe"u8, 0, 100, 0, 0, 0, 0, (byte)transform])),
            Late(0xE0, [.. "JFIF\0"u8, 1, 1, 0, 0, 1, 0, 1, 0, 0]),
            [.. plain[..2], .. Parts.Segment(0xE0, [.. "JFIF\0"u8, 1, 1]), .. plain[2..]],
        ];
        foreach (byte[] file in files)
        {
            JpegInfo info = Jpeg.ReadInfo(file);
            JpegMetadata[] choices = [info.Metadata, JpegMetadata.Empty, info.Metadata.WithDensity(new JpegDensity(9, 9))];
            byte[][] results =
            [
                .. choices.SelectMany(Harmless).Select(options => Jpeg.Edit(file, options).Bytes),
                Jpeg.Resave(file, Jpeg.Decode(file).Paint(0, 0, 4, 4, 1).View).Bytes,
            ];
            Assert.That(results.Select(result => Jpeg.ReadInfo(result).ColorSpace), Is.All.EqualTo(Jpeg.ReadInfo(plain).ColorSpace));
        }
    }

    [Test]
    public void NewMetadataLeavesThePixelsOfEveryReadableFileAlone()
    {
        int read = 0;
        foreach (string path in Corpus.Files("odd", "*.jpg").Concat(Corpus.Files("jpegsuite", "*.jpg")))
        {
            byte[] file = File.ReadAllBytes(path), pixels;
            try
            {
                pixels = Jpeg.Decode(file).Pixels;
            }
            catch (JpegException)
            {
                continue;
            }

            PixelImage edited = Jpeg.Decode(Jpeg.Edit(file, new EditOptions { Metadata = JpegMetadata.Empty.WithComments("new") }).Bytes);
            Assert.That(edited.Pixels.AsSpan().SequenceEqual(pixels) && edited.Metadata.Comments is ["new"], path);
            read++;
        }

        Assert.That(read, Is.GreaterThan(100));
    }

    /// <summary>A picture with an MPF index and an XMP directory, and a second picture after it.</summary>
    private static byte[] TwoPictures()
    {
        static byte[] First(int size, int offset) => EditTests.Photo(32, 32, new JpegMetadata(
        [
            Tagged.Segment(0xE2, "MPF\0II*\0", [
                8, 0, 0, 0, 1, 0, .. Tagged.Entry(0xB002, 7, 32, 26), 0, 0, 0, 0,
                .. new[] { 0, size, 0, 0, 0, GainMap.Length, offset, 0 }.SelectMany(BitConverter.GetBytes)]),
        ]).WithExif(Tagged.Exif()).WithXmp(Tagged.Xmp(" hdrgm:Version='1.0'", "<Container:Directory><rdf:Seq/></Container:Directory>")));

        byte[] draft = First(0, 0);
        return [.. First(draft.Length, draft.Length - draft.AsSpan().IndexOf("MPF\0"u8) - 4), .. GainMap];
    }
}
