using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;

namespace JpegIntDct.Conformance.Tests;

public partial class ReportTests
{
    private static readonly Lazy<ConformanceReport> Ortho24 = new(() => ConformanceReport.Run(
        Dct.Parse("ortho24"), new ConformanceOptions { Qualities = [75], Images = [("scene", Pictures.Scene(75, 50))] }));

    [Test]
    public Task PublicApi() => Snapshot.MatchPublicApi(typeof(ConformanceReport).Assembly);

    [Test]
    public Task AllTransforms() => Snapshot.Match(ConformanceReport.Run(Dct.BuiltIn, new ConformanceOptions { Threads = 2 }).ToString());

    [Test]
    public Task Text() => Snapshot.Match(WithDecimalCommas(Ortho24.Value.ToString));

    [Test]
    public Task Json() => Snapshot.Match(WithDecimalCommas(Ortho24.Value.ToJson), extension: "json");

    /// <summary>Compressed bytes vary with the runtime, so each picture is read back and stands as the hash of its pixels.</summary>
    [Test]
    public Task Page() => Snapshot.Match(
        DataUri().Replace(WithDecimalCommas(Ortho24.Value.ToHtml), match =>
        {
            using var image = Image.Load<L8>(Convert.FromBase64String(match.Groups[1].Value));
            byte[] pixels = new byte[image.Width * image.Height];
            image.CopyPixelDataTo(pixels);
            return Pictures.Hash(pixels);
        }),
        extension: "html");

    [Test]
    public void NamesAreEscaped()
    {
        const string Name = "<script>\"'&{0}";
        var report = ConformanceReport.Run(
            new MatrixDct { Label = Name, Quantize = (value, _) => value + 3 },
            new ConformanceOptions { Qualities = [75], Images = [(Name, Pictures.Scene(3, 2))] });
        Assert.That(report.ToHtml(), Does.Not.Contain("<script").And.Not.Contain("\"'&").And.Contain("&lt;script&gt;&quot;&#39;&amp;{0}"));

        using var json = JsonDocument.Parse(report.ToJson());
        Assert.That(json.RootElement.GetProperty("images")[0].GetProperty("name").GetString(), Is.EqualTo(Name));
    }

    [Test]
    public void FiguresThatAreNotFiniteStillMakeAReport()
    {
        var black = new PixelImage(new byte[64], 8, 8, PixelFormat.Gray8);
        var singular = new DeclaredDct(new double[64], new double[64]);
        var report = ConformanceReport.Run(
            [Dct.Lifting, singular], new ConformanceOptions { Qualities = [100], Images = [("black", black)] });
        using var json = JsonDocument.Parse(report.ToJson());
        JsonElement transforms = json.RootElement.GetProperty("transforms");
        Assert.That(transforms[0].GetProperty("results")[0].GetProperty("ownPsnr").ValueKind, Is.EqualTo(JsonValueKind.Null));
        Assert.That(transforms[1].GetProperty("codingGain").ValueKind, Is.EqualTo(JsonValueKind.Null));
        Assert.That(report.ToString(), Does.Contain("exact / exact").And.Not.Contain("NaN"));
    }

    private static string WithDecimalCommas(Func<string> write)
    {
        // NUnit puts the culture back after each test.
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (culture.NumberFormat.NumberDecimalSeparator, culture.NumberFormat.NegativeSign) = (",", "−");
        CultureInfo.CurrentCulture = culture;
        return write();
    }

    [GeneratedRegex("data:image/png;base64,([^\"]*)")]
    private static partial Regex DataUri();
}
