using BitMiracle.LibJpeg.Classic;

namespace JpegIntDct.LibJpeg.Tests;

public class SeamTests
{
    [Test]
    public void OnlyTheSeamAndTheStandardsTermsAreUsed()
    {
        ILookup<string, string> namespaces = typeof(Jpeg).Assembly.GetTypes().ToLookup(type => type.Name, type => type.Namespace);

        IEnumerable<string> used = Internals.UsedBy(typeof(jpeg_common_struct).Assembly, typeof(Jpeg).Assembly)
            .SelectMany(name => namespaces[name]);

        Assert.That(
            used.Distinct(), Is.EquivalentTo(["JpegIntDct.Compatibility", "JpegIntDct.Compatibility.Palettes", "JpegIntDct.Frames"]));
    }
}
