using System.Text.RegularExpressions;

namespace JpegIntDct.Conformance.Tests;

/// <summary>Holds the package to the codec's public API and its ConformanceSeam.</summary>
public class SeamTests
{
    [Test]
    public void NoOtherInternalTypeOrMemberIsUsed() => Assert.That(
        Internals.UsedBy(typeof(Proof).Assembly, typeof(Dct).Assembly),
        Is.EqualTo((string[])["ConformanceSeam", "OperationCount", "Operations"]));

    /// <summary>An internal constant leaves no trace in the assembly, but its namespace shows in the source.</summary>
    [Test]
    public void NoOtherInternalNamespaceIsNamed() => Assert.That(
        Directory.GetFiles(Repository.PathOf("conformance/JpegIntDct.Conformance"), "*.cs", SearchOption.AllDirectories)
            .SelectMany(File.ReadLines).Where(line => Regex.IsMatch(line, @"using (static )?JpegIntDct\.(?!Conformance)")).Distinct(),
        Is.EqualTo((string[])["using JpegIntDct.Transforms.Inspection;"]));

    [Test]
    public void ABreachIsNoticed() => Assert.That(
        Internals.UsedBy(typeof(SeamTests).Assembly, typeof(Dct).Assembly), Is.SupersetOf(["SevenIntegers", "IntegerDct.get_Integers"]));
}
