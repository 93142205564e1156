namespace JpegIntDct.Tests;

/// <summary>What re-saving takes from the edit's own metadata.</summary>
public class EditMetadataTests
{
    private static readonly DecodeOptions Shown = new() { AutoOrient = true };

    /// <summary>A negative has no pixel in common with its original. The picture is square, so its size tells nothing either.</summary>
    [Test]
    public void ANegativeComesOutTheRightWayUp([Values] JpegOrientation tag, [Values] bool isUpright, [Values] bool hasTag)
    {
        byte[] file = Phones.With(EditTests.Photo(48, 48, quality: 95), Phones.Exif(Tagged.Exif((ushort)tag)));
        PixelImage edit = Jpeg.Decode(file, new() { AutoOrient = isUpright });
        byte[] negative = [.. edit.Pixels.Select(value => (byte)~value)];
        ResaveResult result =
            Jpeg.Resave(file, new PixelView(negative, 48, 48, edit.Format), new() { Metadata = hasTag ? edit.Metadata : null });

        byte[] expected = [.. Jpeg.Decode(file, Shown).Pixels.Select(value => (byte)~value)];
        Assert.That(Pictures.Psnr(Jpeg.Decode(result.Bytes, Shown).Pixels, expected), Is.GreaterThan(28));
    }

    [Test]
    public void TheEditsTagOutweighsItsPixels()
    {
        byte[] file = Phones.With(EditTests.Photo(48, 32, quality: 95), Phones.Exif(Tagged.Exif(3)));
        PixelImage stored = Jpeg.Decode(file);
        ResaveResult result = Jpeg.Resave(file, stored.View, new() { Metadata = JpegMetadata.Empty.WithExif(Tagged.Exif(1)) });

        Assert.That(Pictures.Psnr(Jpeg.Decode(result.Bytes, Shown).Pixels, stored.Pixels), Is.GreaterThan(28));
    }

    [Test]
    public void TheEditsProfileReplacesTheOriginals()
    {
        byte[] profile = Tagged.Icc(300);
        "RGB "u8.CopyTo(profile.AsSpan(16));
        byte[] file = EditTests.Photo(16, 16, JpegMetadata.Empty.WithIccProfile(Tagged.Icc(200)));
        ResaveResult Save(JpegMetadata edit) => Jpeg.Resave(file, Jpeg.Decode(file).View, new() { Metadata = edit });
        ResaveResult result = Save(JpegMetadata.Empty.WithIccProfile(profile));

        Assert.That(Jpeg.ReadInfo(result.Bytes).Metadata.IccProfile.ToArray(), Is.EqualTo(profile));
        Assert.That(result.KeptBlocks, Is.EqualTo(result.TotalBlocks));
        Assert.That(Save(JpegMetadata.Empty).Bytes, Is.EqualTo(file));
    }
}
