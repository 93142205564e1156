using System.Text;

namespace JpegIntDct.Cli.Tests;

public class PnmTests
{
    private static PixelImage Read(byte[] file, int bits = 0) => Inputs.Read(file, new ImageReadOptions { Bits = bits });

    private static byte[] Bytes(string text) => Encoding.Latin1.GetBytes(text);

    [TestCase("P5 3 1 255\n\n#\u00FF", 10, 35, 255)]
    [TestCase("P5\r\n# made by a scanner\r\n3#wide\r1\t255#deep\n\0\u0080\u00FF", 0, 128, 255)]
    [TestCase("P2\n3 1\n255\n0 # first\r\n 128\r\n255", 0, 128, 255)]
    [TestCase("P2 3 1 10 0 1 10\n", 0, 26, 255)]
    [TestCase("P3 1 1 1000 2 500 1000\n", 1, 128, 255)]
    [TestCase("P6 1 1 65535\n\0\u0080\0\u0081\u00FF\u00FF", 0, 1, 255)]
    [TestCase("P1 3 1\n010", 255, 0, 255)]
    [TestCase("P4 3 1\n\u00A0", 0, 255, 0)]
    public void EveryVariantIsRescaledToTheNearestValue(string file, int first, int second, int third) =>
        Assert.That(Read(Bytes(file), bits: 8).Pixels, Is.EqualTo((int[])[first, second, third]));

    [TestCase(100, 8, 255)]
    [TestCase(1023, 10, 1023)]
    [TestCase(1000, 16, 65535)]
    public void ADeepFileKeepsItsDepth(int maxValue, int bits, int white)
    {
        PixelImage image = Read(Bytes($"P2 1 1 {maxValue} {maxValue}"));
        Assert.That((image.BitsPerSample, Samples.Get(image.Pixels, 0, bits > 8)), Is.EqualTo((bits, white)));
    }

    [Test]
    public void APlainFileMayHaveAByteOrderMark([Values("utf-8", "utf-16", "utf-16BE")] string name)
    {
        var encoding = Encoding.GetEncoding(name);
        Assert.That(
            Read([.. encoding.GetPreamble(), .. encoding.GetBytes("P2\r\n# é\r\n2 1 255 7 9\r\n")]).Pixels, Is.EqualTo((int[])[7, 9]));
    }

    [TestCase("", "The file is empty")]
    [TestCase("P6 3", "ends in its header")]
    [TestCase("P6 x 1 255\n", "'x' where a whole number should be")]
    [TestCase("P5 2 3 255\nabcde", "ends after 2 of its 3 rows")]
    [TestCase("P2 2 2 255 1 2 3", "ends after 1 of its 2 rows")]
    [TestCase("P2 2 1 255 1.5 2", "'.' where a whole number should be")]
    [TestCase("P2 1 1 9 10", "above its maxval of 9")]
    [TestCase("P5 1 1 0\n\0", "maxval is 0")]
    [TestCase("P5 0 1 255\n", "The image is 0x1")]
    [TestCase("P6 65000 65000 255\n", "MaxPixels")]
    [TestCase("P7\nWIDTH 1\n", "PAM")]
    public void ABadFileGetsItsReason(string file, string reason) =>
        Assert.That(() => Read(Bytes(file)), Throws.Exception.With.Message.Contains(reason));
}
