namespace JpegIntDct.Tests;

/// <summary>Every way of reading a file.</summary>
internal static class Ways
{
    /// <summary>Asserts that each gives these pixels, and warnings of these kinds.</summary>
    public static void AllGive(
        byte[] jpeg, PixelImage expected, JpegWarningKind[] warnings, DecodeOptions options = null, int mostAtOnce = 1)
    {
        options ??= new DecodeOptions();
        using var reader = JpegReader.Open(new TrickleStream(jpeg, mostAtOnce), options);
        byte[] rows = new byte[expected.Pixels.Length];
        for (int y = 0; y < reader.Height; y++)
        {
            reader.ReadRows(rows.AsSpan(y * expected.Stride, expected.Stride));
        }

        PixelImage[] images =
        [
            Jpeg.Decode(jpeg, options),
            Jpeg.Decode(jpeg, options with { Threads = 2 }),
            Jpeg.Decode(new TrickleStream(jpeg, mostAtOnce), options),
            Jpeg.DecodeAsync(new TrickleStream(jpeg, mostAtOnce, isAsync: true), options).Result,
            new(rows, reader.Width, reader.Height, reader.Format) { Warnings = reader.Warnings },
        ];
        JpegInfo[] infos = [Jpeg.ReadInfo(jpeg, options), Jpeg.ReadInfo(new TrickleStream(jpeg, mostAtOnce), options)];

        Assert.That(infos.Select(info => (info.Width, info.Height)), Is.All.EqualTo((expected.Width, expected.Height)));
        Assert.That(images.Select(image => Pictures.Hash(image.Pixels)), Is.All.EqualTo(Pictures.Hash(expected.Pixels)));
        Assert.That(images.Select(image => image.Warnings.Select(warning => warning.Kind).Distinct()), Is.All.EquivalentTo(warnings));
        Assert.That(() => Jpeg.Decode(jpeg, options with { Strict = true }),
            warnings.Length == 0 ? Throws.Nothing : Throws.TypeOf<InvalidJpegException>());
    }
}
