using System.Text;

namespace JpegIntDct.Tests;

public class RefusalTests
{
    private static readonly PixelImage Image = Pictures.Scene(40, 40);

    private static IEnumerable<TestCaseData> BadOptions =>
    [
        new(new EncodeOptions { ColorSpace = JpegColorSpace.Cmyk }, "cannot be written"),
        new(new EncodeOptions { Precision = 10 }, "10-bit"),
        new(new EncodeOptions { Components = [new(1, 3, 1, 0), new(2, 2, 1, 1), new(3, 1, 1, 1)] }, "does not divide"),
        new(new EncodeOptions { Components = [new(1, 1, 1, 0), new(2, 1, 1, 2), new(3, 1, 1, 1)] }, "table 2"),
        new(new EncodeOptions { QuantizationTables = [new(new ushort[64])] }, "zero"),
        new(new EncodeOptions { Scans = [] }, "empty"),
        new(new EncodeOptions { Scans = [new([0, 1])] }, "leaves out component 2"),
        new(new EncodeOptions { Scans = [new([0, 2, 1])] }, "rising order"),
        new(new EncodeOptions { Scans = [new([0, 1, 2]), new([1])] }, "Scan 2"),
        new(new EncodeOptions { Scans = [new([0], 1, 63), new([0, 1, 2], 0, 0)] }, "does not follow"),
        new(new EncodeOptions { Scans = [new([0, 1, 2], 0, 0), new([0, 1], 1, 63)] }, "does not allow"),
    ];

    [TestCase("\u0089PNG\r\n\u001A\n\0\0\0\rIHDR", "PNG")]
    [TestCase("RIFF1234WEBPVP8 ", "WebP")]
    [TestCase("\0\0\0\u0018ftypheic\0\0\0\0", "HEIC")]
    [TestCase("\0\0\0\fjP  \r\n\u0087\n", "JPEG 2000")]
    [TestCase("\u00FFO\u00FFQ\0/", "JPEG 2000")]
    [TestCase("\0\0\0\fJXL \r\n\u0087\n", "JPEG XL")]
    [TestCase("\u00FF\n\u00FA\u007F", "JPEG XL")]
    [TestCase("", "empty")]
    [TestCase("hello", "68656C6C")]
    public void OtherFilesAreNamed(string start, string kind)
    {
        byte[] file = Encoding.Latin1.GetBytes(start);

        string message = Assert.Throws<InvalidJpegException>(() => Jpeg.Decode(file)).Message;

        Assert.That(message, Does.Contain("not a JPEG").And.Contain(kind));
        Assert.That(() => Jpeg.ReadInfo(new TrickleStream(file, 1)), Throws.TypeOf<InvalidJpegException>().With.Message.EqualTo(message));
    }

    [Test]
    public void AnErrorCarriesItsOffset()
    {
        byte[] jpeg = Jpeg.Encode(Image.View);
        int frame = jpeg.AsSpan().IndexOf((byte[])[0xFF, 0xC0]);
        jpeg[frame + 11] = 0x52;

        Assert.That(() => Jpeg.Decode(jpeg), Throws.TypeOf<InvalidJpegException>().With.Property("Offset").EqualTo(frame));
    }

    [Test]
    public void StrictModeTurnsAWarningIntoAnError()
    {
        byte[] jpeg = Jpeg.Encode(Image.View)[..^100];
        JpegWarning warning = Jpeg.Decode(jpeg).Warnings[0];

        Assert.That(warning.Kind, Is.EqualTo(JpegWarningKind.Truncated));
        Assert.That(() => Jpeg.Decode(jpeg, new DecodeOptions { Strict = true }),
            Throws.TypeOf<InvalidJpegException>().With.Message.EqualTo(warning.Message));
    }

    [TestCaseSource(nameof(BadOptions))]
    public void BadOptionsAreRefusedBeforeAnyOutput(EncodeOptions options, string cause)
    {
        var output = new MemoryStream();

        Assert.That(() => Jpeg.Encode(Image.View, output, options), Throws.ArgumentException.With.Message.Contains(cause));
        Assert.That(output.Length, Is.Zero);
    }

    [Test]
    public void TooSmallABufferIsRefusedWithTheSizeNeeded() =>
        Assert.That(() => Jpeg.Decode(Jpeg.Encode(Image.View), new byte[4799]), Throws.ArgumentException.With.Message.Contains("4800"));
}
