extern alias Original;

using System.Reflection;
using System.Text.RegularExpressions;
using BitMiracle.LibJpeg.Classic;
using PublicApiGenerator;

namespace JpegIntDct.LibJpeg.Tests;

public partial class SurfaceTests
{
    private static readonly Assembly Ours = typeof(jpeg_common_struct).Assembly;
    private static readonly Assembly Theirs = typeof(Original::BitMiracle.LibJpeg.JpegImage).Assembly;

    /// <summary>The generator reflects every public and protected member, with its parameter names, constants and modifiers.</summary>
    [Test]
    public void TheSurfaceIsBitMiraclesAndOneProperty()
    {
        string ours = Surface(Ours);

        Assert.That(Added().Count(ours), Is.EqualTo(1));
        Assert.That(Added().Replace(ours, ""), Is.EqualTo(Surface(Theirs)));
        Assert.That(
            ours, Does.Contain("protected void initInternalBuffer(byte[] buffer, int size)").And.Contain("JPEG_MAX_DIMENSION = 65500"));
    }

    [Test]
    public void TheTypesAreTheSame28() =>
        Assert.That(Ours.GetExportedTypes().Select(type => type.FullName).ToArray(),
            Has.Length.EqualTo(28).And.EquivalentTo(Theirs.GetExportedTypes().Select(type => type.FullName)));

    [Test]
    public void TheVersionAndClsComplianceAreTheSame()
    {
        Assert.That(jpeg_common_struct.Version, Is.EqualTo(Original::BitMiracle.LibJpeg.Classic.jpeg_common_struct.Version));
        Assert.That(
            Ours.GetCustomAttribute<CLSCompliantAttribute>(), Is.EqualTo(Theirs.GetCustomAttribute<CLSCompliantAttribute>()).And.Not.Null);
    }

    private static string Surface(Assembly assembly) =>
        Nullability().Replace(
            assembly.GeneratePublicApi(new ApiGeneratorOptions { IncludeAssemblyAttributes = false }).ReplaceLineEndings("\n"), "");

    /// <summary>BitMiracle has no annotations, and they are no part of a signature.</summary>
    [GeneratedRegex(@"\?| *\[System.Diagnostics.CodeAnalysis.AllowNull\]\n")]
    private static partial Regex Nullability();

    [GeneratedRegex(@" *\[System.CLSCompliant\(false\)\]\n *public JpegIntDct.Dct Transform \{ get; set; \}\n")]
    private static partial Regex Added();
}
