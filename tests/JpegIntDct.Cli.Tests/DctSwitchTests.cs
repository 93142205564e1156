namespace JpegIntDct.Cli.Tests;

public class DctSwitchTests
{
    /// <summary>Black and white noise makes the fast DCT's products wrap around, and that must match too.</summary>
    [Test]
    public void FastAndFloatGiveLibjpegTurbosBytes([Values("fast", "float")] string dct, [Values("30", "100")] string quality)
    {
        Assume.That(System.Runtime.InteropServices.RuntimeInformation.OSArchitecture.ToString(), Is.EqualTo("X64"));
        using var scratch = new Scratch();
        byte[] pixels = [.. Pictures.Scene(75, 20).Pixels, .. Pictures.Noise(75, 20).Pixels.Select(sample => (byte)(sample / 128 * 255))];
        string[] encode = ["cjpeg", "-dct", dct, "-quality", quality, scratch.Write("in.ppm", [.. "P6 75 40 255\n"u8, .. pixels])];
        byte[] file = ToolRun.OfLibjpeg(encode).Output;
        Assert.That(ToolRun.Of(encode).Succeeded().Output, Is.EqualTo(file));

        string[] decode = ["djpeg", "-dct", dct, scratch.Write("in.jpg", file)];
        Assert.That(ToolRun.Of(decode).Succeeded().Output, Is.EqualTo(ToolRun.OfLibjpeg(decode).Output));
    }
}
