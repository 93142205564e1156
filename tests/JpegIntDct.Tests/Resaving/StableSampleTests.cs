namespace JpegIntDct.Tests;

/// <summary>Files that release 1.0 made stable must come back unchanged from every later one. Never make the samples anew.</summary>
public class StableSampleTests
{
    private static readonly string Folder = Repository.PathOf("tests/JpegIntDct.Tests/Resaving/Samples");

    private static IEnumerable<string> Names => Directory.GetFiles(Folder, "*.jpg").Select(path => Path.GetFileName(path)).Order();

    /// <summary>A name is the picture, the sampling or "grey", the quality and the transform.</summary>
    [TestCaseSource(nameof(Names))]
    [Category("Kernel")]
    public void FrozenFilesComeBackUnchanged(string name)
    {
        string[] words = name.Split('-', '.');
        byte[] file = File.ReadAllBytes(Path.Combine(Folder, name));
        var options = new EncodeOptions
        {
            Stable = true,
            Sampling = words[1] == "grey" ? default : Enum.Parse<ChromaSampling>($"Yuv{words[1]}"),
            Quality = int.Parse(words[2], null),
            Dct = Dct.Parse(words[3]),
        };
        Assert.That(Pictures.Hash(Jpeg.Encode(Jpeg.Decode(file).View, options)), Is.EqualTo(Pictures.Hash(file)));
    }
}
