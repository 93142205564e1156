using System.Text;
using BitMiracle.LibTiff.Classic;
using Microsoft.CodeAnalysis.CSharp;

namespace JpegIntDct.Docs.Tests;

/// <summary>Runs the manual's PDF and TIFF samples on each kind of file that they must tell apart, and checks the pixels.</summary>
[SetCulture("")]
public class ContainerTests
{
    private const string Page = "docs/pdf-and-tiff.md";

    private static Action PdfSample => field ??= Sample(0, "");

    private static Action TiffSample => field ??= Sample(1, """File.WriteAllBytes("pixels", pixels);""");

    /// <summary>The JPEG has JFIF's segment or none, and Adobe's only if it is given, so its own hints are often wrong.</summary>
    [TestCase(JpegColorSpace.Gray, null, "/DecodeParms << /ColorTransform 1 >>")]
    [TestCase(JpegColorSpace.YCbCr, null, "")]
    [TestCase(JpegColorSpace.YCbCr, null, "/DecodeParms << /ColorTransform 1 >>")]
    [TestCase(JpegColorSpace.YCbCr, 1, "/DecodeParms << /ColorTransform 0 >>")]
    [TestCase(JpegColorSpace.Rgb, null, "/DecodeParms << /ColorTransform 0 >>")]
    [TestCase(JpegColorSpace.Rgb, 0, "/DecodeParms << /ColorTransform 1 >>")]
    [TestCase(JpegColorSpace.Cmyk, null, "")]
    [TestCase(JpegColorSpace.Ycck, null, "/DecodeParms << /ColorTransform 1 >>")]
    [TestCase(JpegColorSpace.Ycck, 2, "/Decode [1 0 1 0 1 0 1 0]")]
    public void ThePdfFilterGivesThePixels(JpegColorSpace space, int? adobe, string entries)
    {
        (byte[] jpeg, PixelImage image) = Unlabelled(space, adobe);

        Assert.That(
            SavedImage(Containers.Pdf(jpeg, image, $"/Filter /DCTDecode {entries}")),
            Is.EqualTo(SavedImage(Containers.Pdf(image.Pixels, image, entries))));
    }

    [Test]
    public void ThePdfFilterFindsItsParametersInAChain()
    {
        const string Chain = "/Filter [/ASCIIHexDecode /DCTDecode] /DecodeParms [null << /ColorTransform 0 >>]";
        (byte[] jpeg, PixelImage image) = Unlabelled(JpegColorSpace.Rgb, adobe: null);

        Assert.That(
            SavedImage(Containers.Pdf(Encoding.ASCII.GetBytes(Convert.ToHexString(jpeg) + ">"), image, Chain)),
            Is.EqualTo(SavedImage(Containers.Pdf(image.Pixels, image, ""))));
    }

    [Test]
    public void PdfPigAppliesTheDecodeArrayItself()
    {
        (byte[] jpeg, PixelImage image) = Unlabelled(JpegColorSpace.Cmyk, adobe: 0);

        Assert.That(
            SavedImage(Containers.Pdf(jpeg, image, "/Filter /DCTDecode /Decode [1 0 1 0 1 0 1 0]")),
            Is.EqualTo(SavedImage(Containers.Pdf([.. image.Pixels.Select(ink => (byte)~ink)], image, ""))));
    }

    /// <summary>The hashes are of the pixels that libtiff gives with libjpeg-turbo 2.1.5.</summary>
    [TestCase("ycbcr", "6182c792fd11db0a58968d5208e6f6b9")]
    [TestCase("rgb", "71f470afc7ff4ccb7c52413d62113851")]
    [TestCase("grey", "96e03203b630ff15c49cd3f4de28e510")]
    [TestCase("cmyk", "397539290dbb82350d51a5cf5fdc9364")]
    public void TheTiffStripsGiveThePixels(string kind, string hash) => ManualTests.InNewFolder(() =>
    {
        File.WriteAllBytes("photo.tif", Containers.Tiff(kind));
        using var tiff = Tiff.Open("photo.tif", "r");
        byte[] first = new byte[tiff.RawStripSize(0)];
        tiff.ReadRawStrip(0, first, 0, first.Length);

        TiffSample();

        Assert.That(Pictures.Hash(File.ReadAllBytes("pixels")), Is.EqualTo(hash));
        Assert.That(() => Jpeg.Decode(first), Throws.TypeOf<InvalidJpegException>(), "The strips must need the separate tables.");
    });

    private static Action Sample(int index, string ending) =>
        ManualTests.Compile(CSharpSyntaxTree.ParseText(ManualTests.SamplesOf(Page).ElementAt(index) + ending));

    /// <summary>A JPEG whose component ids are 1, 2, 3 and 4 in any colour space, and the pixels that it stands for.</summary>
    private static (byte[] Jpeg, PixelImage Image) Unlabelled(JpegColorSpace space, int? adobe)
    {
        PixelFormat format = space switch
        {
            JpegColorSpace.Gray => PixelFormat.Gray8,
            JpegColorSpace.Cmyk or JpegColorSpace.Ycck => PixelFormat.Cmyk32,
            _ => PixelFormat.Rgb24,
        };
        JpegComponent[] components = [.. Enumerable.Range(1, format.Channels()).Select(id => new JpegComponent(id, 1, 1, 0))];
        byte[] jpeg = Specimens.Make(new EncodeOptions { ColorSpace = space, Components = components }, format);
        List<byte[]> parts = Parts.Of(jpeg);
        parts.RemoveAll(part => Parts.MarkerOf(part) == 0xEE);
        parts.Insert(1, adobe is int transform ? Parts.Segment(0xEE, [.. "Adobe"u8, 0, 100, 0, 0, 0, 0, (byte)transform]) : []);
        return (Parts.Join(parts), Jpeg.Decode(jpeg));
    }

    private static byte[] SavedImage(byte[] pdf)
    {
        byte[] png = [];
        ManualTests.InNewFolder(() =>
        {
            File.WriteAllBytes("document.pdf", pdf);
            PdfSample();
            png = File.ReadAllBytes("image1.png");
        });
        return png;
    }
}
