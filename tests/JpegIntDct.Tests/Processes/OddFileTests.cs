using static JpegIntDct.JpegWarningKind;

namespace JpegIntDct.Tests;

/// <summary>Each oddity, in each kind of file that it can occur in, gives the pixels of the sound file.</summary>
public class OddFileTests
{
    private static readonly string[] Kinds =
        ["baseline", "restarts", "scan for each component", "progressive", "arithmetic with restarts", "12 bits", "predictor"];

    private static readonly Dictionary<string, (Func<byte[], byte[]> Change, JpegWarningKind[] Warnings)> Oddities = new()
    {
        ["height in DNL"] = (jpeg => Parts.WithDnl(jpeg), []),
        ["placeholder height and DNL"] = (jpeg => Parts.WithDnl(jpeg, 65535), []),
        ["fill before every marker"] =
            (jpeg =>
                Parts.Join(Parts.Of(jpeg).Select((part, i) => i == 0 || Parts.MarkerOf(part) == Parts.Data ? part : [0xFF, 0xFF, .. part])),
                []),
        ["frame before tables"] =
            (jpeg => Parts.Join(Parts.Of(jpeg).OrderBy(part => Parts.MarkerOf(part) == 0xD8 ? 0 : Parts.IsFrame(part) ? 1 : 2)), []),
        ["segments with lengths under 2"] = (jpeg => [.. jpeg[..2], 0xFF, 0xE5, 0, 0, 0xFF, 0xFE, 0, 1, .. jpeg[2..]], []),
        ["restart marker among the headers"] = (jpeg => [.. jpeg[..2], 0xFF, 0xD3, .. jpeg[2..]], []),
        ["a second image after the end"] = (jpeg => [.. jpeg, .. Specimens.Common["grey"]], []),
        ["end and start before the frame"] =
            (jpeg => Parts.Join(Parts.Of(jpeg).Select(part => Parts.IsFrame(part) ? [0xFF, 0xD9, 0xFF, 0xD8, .. part] : part)), []),
        ["end and start before the file"] = (jpeg => [0xFF, 0xD9, 0xFF, 0xD8, .. jpeg], [ExtraBytes]),
        ["end alone before the file"] = (jpeg => [0xFF, 0xD9, .. jpeg], [ExtraBytes]),
        ["junk between segments"] = (jpeg => Parts.Replace(jpeg, 0xDA, part => [1, 2, 0xFF, 0, .. part]), [ExtraBytes]),
        ["fill before a comment, and junk after it"] =
            (jpeg => Parts.Replace(jpeg, 0xDA, part => [0xFF, .. Parts.Segment(0xFE, 1), 0x41, .. part]), [ExtraBytes]),
        ["junk before the end"] = (jpeg => [.. jpeg[..^2], .. new byte[40], 0xFF, 0xD9], [ExtraBytes]),
        ["no end"] = (jpeg => jpeg[..^2], [Truncated]),
        ["no end, then a second image"] = (jpeg => [.. jpeg[..^2], .. Specimens.Common["grey"]], [BadHeader]),
        ["no end, then a video"] = (jpeg =>
            [.. jpeg[..^2], .. new byte[30], .. "ftypmp42"u8, .. Parts.Segment(0xE7, 1, 2), 0xFF, 0x3A, 7], [ExtraBytes, BadHeader]),
    };

    [Test]
    public void AnOddFileShowsAsTheSoundOne([ValueSource(nameof(OddityNames))] string oddity)
    {
        foreach (byte[] sound in Kinds.Select(kind => Specimens.All[kind]))
        {
            byte[] odd = Oddities[oddity].Change(sound);

            Ways.AllGive(odd, Jpeg.Decode(sound), Oddities[oddity].Warnings, mostAtOnce: odd.Length % 3 == 0 ? 1 : 61);
            Assert.That(Jpeg.ReadInfo(odd).Metadata.Segments.Where(segment => segment.Marker == 0xE7), Is.Empty,
                "A trailer's bytes are not metadata.");
            Assert.That(Jpeg.Decode(Jpeg.Edit(odd, new EditOptions { Metadata = JpegMetadata.Empty }).Bytes)
                .Pixels.SequenceEqual(Jpeg.Decode(sound).Pixels));
        }
    }

    [TestCase("baseline", 48)]
    [TestCase("optimized", 40)]
    [TestCase("restarts", 48)]
    [TestCase("odd sampling", 48)]
    [TestCase("scan for each component", 40)]
    [TestCase("predictor", 9)]
    public void APlaceholderHeightGivesTheRowsPresent(string kind, int rows)
    {
        byte[] sound = Specimens.All[kind];

        Ways.AllGive(Parts.WithSize(sound, 65535), Jpeg.Decode(Parts.WithSize(sound, rows)), [BadHeader]);
    }

    [Test]
    public void APlaceholderHeightIsSettledBeforeTheLimitsAreChecked()
    {
        byte[] sound = Specimens.Make(new EncodeOptions { Progressive = true }, width: 8000, height: 32);

        Ways.AllGive(Parts.WithSize(sound, 65535), Jpeg.Decode(sound), [BadHeader], mostAtOnce: 999);
    }

    [Test]
    public void AFileCutBeforeItsDnlGivesTheRowsPresent([Values(0, 65535)] int placeholder)
    {
        byte[] sound = Specimens.Make(new EncodeOptions(), height: 160)[..1700];
        PixelImage image = Jpeg.Decode(Parts.WithSize(sound, placeholder)), whole = Jpeg.Decode(sound);

        Assert.That(image.Height, Is.InRange(32, 128));
        Assert.That(image.Pixels[..^image.Stride], Is.EqualTo(whole.Pixels[..(image.Pixels.Length - image.Stride)]));
        Assert.That(whole.Pixels[(image.Pixels.Length + (17 * image.Stride))..], Is.All.EqualTo(128), "No row with data is left out.");
    }

    [Test]
    public void ATrueHeightOf65535IsKept([Values] bool arithmetic)
    {
        byte[] jpeg = Jpeg.Encode(
            new PixelView(new byte[65535], 1, 65535, PixelFormat.Gray8), new EncodeOptions { Arithmetic = arithmetic });

        Assert.That(Jpeg.Decode(jpeg, new DecodeOptions { Strict = true }).Height, Is.EqualTo(65535));
    }

    [Test]
    public void AWholeFileWithNoHeightIsRefused() =>
        Assert.That(() => Jpeg.Decode(Parts.WithSize(Specimens.Common["baseline"], 0)),
            Throws.TypeOf<InvalidJpegException>().With.Message.Contains("height"));

    [TestCase(0xC5, "hierarchical")]
    [TestCase(0xCF, "hierarchical")]
    [TestCase(0xDE, "hierarchical")]
    [TestCase(0xF7, "JPEG-LS")]
    public void OtherProcessesAreRefusedByName(byte marker, string name) => Assert.That(
        () => Jpeg.Decode(Parts.Replace(Specimens.Common["baseline"], 0xC0, part => [0xFF, marker, .. part[2..]])),
        Throws.TypeOf<UnsupportedJpegException>().With.Message.Contains(name));

    /// <summary>Coefficients are compared, since libjpeg-turbo's own pixels for absurd ones depend on the processor.</summary>
    [Test]
    public void DamagedDataGivesLibjpegsCoefficients([ValueSource(nameof(CommonKinds))] string kind)
    {
        int compared = 0;
        for (int seed = 0; seed < 25; seed++)
        {
            byte[] damaged = Damage.ToData(Specimens.Common[kind], new Random(seed));

            // Arithmetic coding holds coefficients of any size.
            (int status, byte[] recoded) = Outside.Run("jpegtran", "-arithmetic", damaged);
            if (status != 1)
            {
                Assert.That(Settings.Hash(Jpeg.ReadCoefficients(damaged)),
                    Is.EqualTo(Settings.Hash(Jpeg.ReadCoefficients(recoded))), $"Seed {seed}");
                compared++;
            }
        }

        Assert.That(compared, Is.GreaterThan(10));
    }

    private static string[] OddityNames() => [.. Oddities.Keys];

    private static IEnumerable<string> CommonKinds() => Specimens.Common.Keys;
}
