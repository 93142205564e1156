using System.Drawing;
using System.Text;

namespace JpegIntDct.Tests;

/// <summary>What becomes of gain maps, videos and further pictures.</summary>
public class TrailerTests
{
    private static readonly JpegSegment IsoMark = Tagged.Segment(0xE2, "urn:iso:std:iso:ts:21496:-1\0", 0, 0, 0, 0);

    [Test]
    public void EachPartIsFound()
    {
        byte[] map = Phones.GainMap(16, 8), file = [.. Phones.MotionPhoto(32, 16, map), .. "SEFH\x01\x02\x03\x04"u8];

        Assert.That(
            Jpeg.ReadInfo(file).Trailer.Select(part => (part.Kind, part.Length)),
            Is.EqualTo(new[] { (JpegTrailerKind.GainMap, map.Length), (JpegTrailerKind.Video, Phones.Video.Length),
                (JpegTrailerKind.Unknown, 8L) }));
    }

    /// <summary>The first map's blocks line up with the photograph's; the others' do not, and the last photograph is trimmed.</summary>
    [TestCase(64, 32, 32, 16, 0)]
    [TestCase(64, 48, 20, 15, 2)]
    [TestCase(72, 56, 36, 28, 2)]
    public void ATurnTakesTheGainMapAlongAndKeepsTheVideo(int width, int height, int mapWidth, int mapHeight, int tolerance)
    {
        foreach (JpegOrientation turn in Enum.GetValues<JpegOrientation>())
        {
            byte[] map = Phones.GainMap(mapWidth, mapHeight), file = Phones.MotionPhoto(width, height, map, (int)turn);
            var options = new EditOptions { AutoOrient = true };
            byte[] result = Jpeg.Edit(file, options).Bytes, turned = Phones.FurtherPictures(result).Single();
            JpegInfo info = Jpeg.ReadInfo(result);
            PixelImage expected =
                Jpeg.Decode(Phones.With(map, Phones.Exif(Phones.ExifWithPosition((int)turn))), new() { AutoOrient = true });
            PixelImage actual = Jpeg.Decode(turned);

            // Trimming takes the strip that a mirror would have put first.
            Assert.That((actual.Width * width / mapWidth, actual.Height * height / mapHeight), Is.EqualTo((info.Width, info.Height)),
                $"{turn}");
            AssertShows(actual, expected, expected.Width - actual.Width, expected.Height - actual.Height, tolerance + 1);
            Assert.That(result[^(turned.Length + Phones.Video.Length)..], Is.EqualTo(turned.Concat(Phones.Video)));
            Assert.That(XmpOf(result), Does.Contain($"Item:Length='{turned.Length}'").And.Contain("MotionPhoto='1'"));
            Assert.That(XmpOf(turned), Does.Contain("GainMapMax='2'"));
        }
    }

    [Test]
    public void AGainMapThatLinesUpLosesNothing()
    {
        byte[] map = Phones.GainMap(32, 16);
        var turn = new EditOptions { Turn = JpegOrientation.Rotate180 };
        byte[] back = Jpeg.Edit(Jpeg.Edit(Phones.MotionPhoto(64, 32, map), turn).Bytes, turn).Bytes;

        Assert.That(Jpeg.Decode(Phones.FurtherPictures(back).Single()).Pixels, Is.EqualTo(Jpeg.Decode(map).Pixels));
    }

    [TestCase(32, 32)]
    [TestCase(16, 16)]
    public void ACropCutsTheGainMapAndDropsTheVideo(int x, int y)
    {
        byte[] map = Phones.GainMap(32, 24);
        EditResult result = Jpeg.Edit(Phones.MotionPhoto(128, 96, map), new EditOptions { Crop = new Rectangle(x, y, 64, 48) });
        PixelImage cropped = Jpeg.Decode(Phones.FurtherPictures(result.Bytes).Single());

        Assert.That((cropped.Width, cropped.Height), Is.EqualTo((16, 12)));
        AssertShows(cropped, Jpeg.Decode(map), x / 4, y / 4, 3);
        Assert.That(result.Bytes.AsSpan().IndexOf("SECRET"u8), Is.Negative);
        Assert.That(XmpOf(result.Bytes), Does.Contain("GainMap").And.Not.Contain("MotionPhoto"));
        Assert.That(result.Warnings[0].Message, Is.EqualTo("The data after the image was dropped: a video."));
    }

    [Test]
    public void IsoAndAppleGainMapsOutliveAPreviewInACrop([Values] bool isApple)
    {
        byte[] map = Phones.Slope(
            16, 8, isApple ? Phones.Xmp(" apdi:AuxiliaryImageType='urn:com:apple:photo:2020:aux:hdrgainmap'") : IsoMark);
        byte[] file = Phones.MultiPicture(Phones.With(EditTests.Photo(32, 16), isApple ? [] : [IsoMark]), EditTests.Photo(16, 16), map);
        EditResult result = Jpeg.Edit(file, new EditOptions { Turn = JpegOrientation.Rotate90, Crop = new(0, 0, 16, 16) });
        JpegInfo turned = Jpeg.ReadInfo(Phones.FurtherPictures(result.Bytes).Single());

        Assert.That((turned.Width, turned.Height), Is.EqualTo((8, 8)));
        Assert.That(turned.Metadata.Segments, Is.EquivalentTo(Jpeg.ReadInfo(map).Metadata.Segments));
        Assert.That(Jpeg.ReadInfo(result.Bytes).Metadata.Segments.Contains(IsoMark), Is.EqualTo(!isApple));
        Assert.That(result.Warnings.Single().Message, Does.EndWith("another picture."));
    }

    [Test]
    public void ATurnTakesListedPicturesAlongAndDropsOthers()
    {
        byte[] file = [.. Phones.MultiPicture(EditTests.Photo(32, 16), EditTests.Photo(20, 10)), .. EditTests.Photo(8, 8)];
        EditResult result = Jpeg.Edit(file, new EditOptions { Turn = JpegOrientation.Rotate270 });

        Assert.That(Jpeg.ReadInfo(Phones.FurtherPictures(result.Bytes).Single()).Height, Is.EqualTo(20));
        Assert.That(Jpeg.ReadInfo(result.Bytes).Trailer, Has.Count.EqualTo(1));
        Assert.That(result.Warnings.Single().Message, Does.EndWith("another picture."));
    }

    [Test]
    public void AMakersWrappingStaysWithItsVideo()
    {
        byte[] tail = [0, 0, 0x30, 0x0A, .. "MotionPhoto_Data"u8, .. Phones.Video, .. "SEFH\x01\x02\x03\x04SEFT"u8];
        EditResult result = Jpeg.Edit([.. EditTests.Photo(32, 16), .. tail], new EditOptions { Turn = JpegOrientation.Rotate90 });

        Assert.That(result.Bytes[^tail.Length..], Is.EqualTo(tail));
        Assert.That(result.Warnings.Single().Kind, Is.EqualTo(JpegWarningKind.DataKept));
    }

    [Test]
    public void RetouchingDropsTheTrailerAndEveryLink()
    {
        byte[] file = Phones.MotionPhoto(32, 32, Phones.GainMap(8, 8));
        PixelImage image = Jpeg.Decode(file);
        byte[][] results =
        [
            Jpeg.Edit(file, new EditOptions { Wipe = new(0, 0, 8, 8) }).Bytes,
            Jpeg.Encode(image.View, new EncodeOptions { Metadata = image.Metadata }),
            Jpeg.WriteCoefficients(Jpeg.ReadCoefficients(file)),
            Jpeg.Resave(file, image.Paint(0, 0, 4, 4, 1).View).Bytes,
        ];

        Assert.That(results.Select(result => Jpeg.ReadInfo(result).Trailer), Is.All.Empty);
        Assert.That(results.Select(Encoding.Latin1.GetString), Has.None.Match("MPF|hdrgm:|MotionPhoto|Container:"));
    }

    [Test]
    public void ANewEncodingOfTheSameSizeKeepsEverything()
    {
        byte[] map = Phones.GainMap(16, 16), file = Phones.MotionPhoto(32, 32, map, orientation: 6);
        byte[] encoded = Jpeg.Encode(Jpeg.Decode(file).View, new EncodeOptions { Quality = 30 });
        EditResult same = Jpeg.CarryMetadata(file, encoded);
        EditResult smaller = Jpeg.CarryMetadata(file, Jpeg.Encode(Jpeg.Decode(file, new() { ScaleEighths = 4 }).View));

        Assert.That(same.Warnings, Is.Empty);
        Assert.That(Jpeg.Decode(same.Bytes).Pixels, Is.EqualTo(Jpeg.Decode(encoded).Pixels));
        Assert.That(Phones.FurtherPictures(same.Bytes).Single(), Is.EqualTo(map));
        Assert.That(same.Bytes[^Phones.Video.Length..], Is.EqualTo(Phones.Video));
        Assert.That(Jpeg.ReadInfo(same.Bytes).Metadata.Orientation, Is.EqualTo(JpegOrientation.Rotate90));
        Assert.That(smaller.Warnings.Single().Message, Does.EndWith("a gain map and a video."));
        Assert.That(XmpOf(smaller.Bytes), Does.Not.Contain("Container"));
    }

    [Test]
    public void WithNoEndMarkerATrailerIsStillDropped([Values] bool isProgressive)
    {
        byte[] whole = Jpeg.Encode(Pictures.Scene(32, 32).View, new EncodeOptions { Progressive = isProgressive });
        byte[] second = Phones.With(EditTests.Photo(8, 8), Tagged.Segment(0xFE, "SECRET"));
        foreach (byte[] trailer in new[] { Phones.Video, second, [.. "some SECRET text"u8], [.. Phones.Video[..^1], 0xD9] })
        {
            byte[] result = Jpeg.Edit([.. whole[..^2], .. trailer], new EditOptions { KeepTrailer = false }).Bytes;

            Assert.That(result.AsSpan().IndexOf("SECRET"u8), Is.Negative);
            Assert.That(Jpeg.Decode(result, new() { Strict = true }).Pixels, Is.EqualTo(Jpeg.Decode(whole).Pixels));
        }
    }

    private static string XmpOf(byte[] file) => Encoding.UTF8.GetString(Jpeg.ReadInfo(file).Metadata.Xmp.Span);

    private static void AssertShows(PixelImage part, PixelImage whole, int left, int top, int tolerance) => Assert.That(
        part.Pixels.Select(
            (value, i) => Math.Abs(value - whole.Pixels[((top + (i / part.Width)) * whole.Stride) + left + (i % part.Width)])).Max(),
        Is.LessThanOrEqualTo(tolerance));
}
