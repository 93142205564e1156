namespace JpegIntDct.Tests;

public class UprightTests
{
    /// <summary>Turns pixels by Exif's own table, which says on which sides the stored first row and first column are seen.</summary>
    internal static PixelImage Turned(PixelImage image, JpegOrientation orientation)
    {
        string sides = "TL TR BR BL LT RT RB LB".Split(' ')[(int)orientation - 1];
        bool sideways = sides[0] is 'L' or 'R';
        (int width, int height, int size) =
            (sideways ? image.Height : image.Width, sideways ? image.Width : image.Height, image.Format.BytesPerPixel());
        byte[] pixels = new byte[image.Pixels.Length];
        for (int i = 0; i < width * height; i++)
        {
            int From(char side) =>
                side switch { 'T' => i / width, 'B' => height - 1 - (i / width), 'L' => i % width, _ => width - 1 - (i % width) };
            image.View.Row(From(sides[0])).Slice(From(sides[1]) * size, size).CopyTo(pixels.AsSpan(i * size));
        }

        return new PixelImage(pixels, width, height, image.Format);
    }

    [Test]
    public void EveryFormatIsTurned([Values] JpegOrientation tag)
    {
        byte[] file = EditTests.Photo(131, 70, JpegMetadata.Empty.WithOrientation(tag));
        foreach (PixelFormat format in Enum.GetValues<PixelFormat>().Where(format => !format.IsCmyk() && format.Channels() != 2))
        {
            PixelImage expected = Turned(Jpeg.Decode(file, new DecodeOptions { Format = format }), tag);
            PixelImage upright = Jpeg.Decode(file, new DecodeOptions { Format = format, AutoOrient = true });

            Assert.That((upright.Width, upright.Metadata.Orientation), Is.EqualTo((expected.Width, JpegOrientation.Normal)));
            Assert.That(upright.Pixels.AsSpan().SequenceEqual(expected.Pixels), format.ToString());
        }
    }

    [Test]
    public void LosslessFilesAreTurnedExactly()
    {
        PixelImage scene = Pictures.Scene(21, 10);
        JpegMetadata tag = JpegMetadata.Empty.WithOrientation(JpegOrientation.Rotate270);
        byte[] file = Jpeg.Edit(Jpeg.Encode(scene.View, new EncodeOptions { Lossless = LosslessMode.Residual }),
            new EditOptions { Metadata = tag }).Bytes;
        var options = new DecodeOptions { AutoOrient = true };
        foreach (PixelImage upright in new[] { Jpeg.Decode(file, options), Jpeg.Decode(Jpeg.ReadCoefficients(file), options) })
        {
            Assert.That(upright.IsExact && upright.Pixels.SequenceEqual(Turned(scene, JpegOrientation.Rotate270).Pixels));
        }
    }

    [Test]
    public async Task EveryWholeImageCallTurns()
    {
        byte[] file = EditTests.Photo(42, 26, JpegMetadata.Empty.WithOrientation(JpegOrientation.Rotate90));
        var options = new DecodeOptions { AutoOrient = true, ScaleEighths = 4 };
        byte[] expected = Turned(Jpeg.Decode(file, options with { AutoOrient = false }), JpegOrientation.Rotate90).Pixels,
            spaced = new byte[40 * 21];
        DecodeResult result = Jpeg.Decode(file, spaced, options, stride: 40);

        Assert.That((result.Width, result.Height), Is.EqualTo((13, 21)));
        Assert.That(spaced, Is.EqualTo(expected.Chunk(39).SelectMany(row => row.Append((byte)0))));
        Assert.That(Jpeg.Decode(new MemoryStream(file), options).Pixels, Is.EqualTo(expected));
        Assert.That((await Jpeg.DecodeAsync(new MemoryStream(file), options)).Pixels, Is.EqualTo(expected));
        Assert.That(Jpeg.Decode(Jpeg.ReadCoefficients(file), options).Pixels, Is.EqualTo(expected));
        Assert.That(() => JpegReader.Open(new MemoryStream(file), options), Throws.ArgumentException.With.Message.Contains("AutoOrient"));
    }
}
