using System.Text;

namespace JpegIntDct.Docs.Tests;

/// <summary>The PDF and TIFF files that the manual's samples read.</summary>
internal static class Containers
{
    /// <summary>A page with one image. <paramref name="entries"/> go in the image's dictionary, and must name its filter.</summary>
    public static byte[] Pdf(byte[] data, PixelImage image, string entries = "/Filter /DCTDecode")
    {
        const string Content = "100 0 0 100 0 0 cm /Picture Do";
        string space = image.Format.Channels() switch { 1 => "Gray", 3 => "RGB", _ => "CMYK" };
        string[] objects =
        [
            "<< /Type /Catalog /Pages 2 0 R >>",
            "<< /Type /Pages /Kids [3 0 R] /Count 1 >>",
            "<< /Type /Page /Parent 2 0 R /MediaBox [0 0 100 100] /Contents 4 0 R /Resources << /XObject << /Picture 5 0 R >> >> >>",
            $"<< /Length {Content.Length} >>\nstream\n{Content}\nendstream",
            $"<< /Type /XObject /Subtype /Image /Width {image.Width} /Height {image.Height} /ColorSpace /Device{space} " +
                $"/BitsPerComponent 8 /Length {data.Length} {entries} >>\nstream\n{Encoding.Latin1.GetString(data)}\nendstream",
        ];
        string body = "%PDF-1.4\n", table = $"xref\n0 {objects.Length + 1}\n0000000000 65535 f \n";
        foreach ((int index, string text) in objects.Index())
        {
            table += $"{body.Length:D10} 00000 n \n";
            body += $"{index + 1} 0 obj\n{text}\nendobj\n";
        }

        return Encoding.Latin1.GetBytes(
            $"{body}{table}trailer\n<< /Size {objects.Length + 1} /Root 1 0 R >>\nstartxref\n{body.Length}\n%%EOF\n");
    }

    /// <summary>A frozen file that libtiff's <c>tiffcp -r 16 -c jpeg</c> made from a small copy of landscape.png.</summary>
    public static byte[] Tiff(string kind) => File.ReadAllBytes(Repository.PathOf($"tests/JpegIntDct.Docs.Tests/Samples/{kind}.tif"));
}
