namespace JpegIntDct.Cli.Tests;

/// <summary>The project's own test images.</summary>
internal static class Inputs
{
    public static string Landscape => Repository.PathOf("testimages/landscape.png");

    public static string Screenshot => Repository.PathOf("testimages/screenshot.png");

    public static string Alpha => Repository.PathOf("testimages/alpha.png");

    public static string Grey => Repository.PathOf("testimages/grey.png");

    public static string Deep => Repository.PathOf("testimages/16-bit.png");

    public static byte[] Pnm(PixelImage image) =>
    [
        .. System.Text.Encoding.ASCII.GetBytes($"P{(image.Format == PixelFormat.Gray8 ? 5 : 6)}\n{image.Width} {image.Height}\n255\n"),
        .. image.Pixels,
    ];
}
