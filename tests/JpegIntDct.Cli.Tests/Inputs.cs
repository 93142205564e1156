namespace JpegIntDct.Cli.Tests;

/// <summary>The project's own test images.</summary>
internal static class Inputs
{
    public static string Landscape => Repository.PathOf("testimages/landscape.png");

    public static string Screenshot => Repository.PathOf("testimages/screenshot.png");

    public static string Alpha => Repository.PathOf("testimages/alpha.png");

    public static string Grey => Repository.PathOf("testimages/grey.png");

    public static string Deep => Repository.PathOf("testimages/16-bit.png");

    public static PixelImage Read(byte[] file, ImageReadOptions options) =>
        ImageFiles.Read(new Terminal { Input = new MemoryStream(file), Error = TextWriter.Null }, InputFile.Standard, options);

    public static int[] SamplesOf(PixelImage image) =>
        [.. Enumerable.Range(0, image.Pixels.Length / (image.BitsPerSample > 8 ? 2 : 1))
            .Select(i => Samples.Get(image.Pixels, i, image.BitsPerSample > 8))];

    /// <summary>A profile of two segments, for the colour space of these four letters.</summary>
    public static byte[] Profile(string space)
    {
        byte[] profile = Tagged.Icc(70_000);
        System.Text.Encoding.ASCII.GetBytes(space).CopyTo(profile, 16);
        return profile;
    }

    public static byte[] Pnm(PixelImage image) =>
    [
        .. System.Text.Encoding.ASCII.GetBytes($"P{(image.Format == PixelFormat.Gray8 ? 5 : 6)}\n{image.Width} {image.Height}\n255\n"),
        .. image.Pixels,
    ];
}
