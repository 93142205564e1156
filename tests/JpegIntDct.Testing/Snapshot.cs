using System.Reflection;
using System.Runtime.CompilerServices;
using NUnit.Framework;
using PublicApiGenerator;

namespace JpegIntDct.Testing;

/// <summary>
/// Verify for NUnit. Snapshots lie in a Snapshots folder beside the test; to accept one, rename its .received file to .verified.
/// </summary>
public static class Snapshot
{
    public static async Task Match(string text, string? variant = null, string extension = "txt", [CallerFilePath] string source = "")
    {
        using InnerVerifier verifier = VerifierFor(source, variant);
        await verifier.Verify(new Target(extension, text.ReplaceLineEndings("\n")));
    }

    /// <summary>As Verify's own serializer writes the object.</summary>
    public static async Task MatchObject(object value, [CallerFilePath] string source = "")
    {
        using InnerVerifier verifier = VerifierFor(source, null);
        await verifier.Verify(value);
    }

    public static Task MatchPublicApi(Assembly assembly, [CallerFilePath] string source = "") =>
        Match(assembly.GeneratePublicApi(new ApiGeneratorOptions { IncludeAssemblyAttributes = false }), source: source);

    private static InnerVerifier VerifierFor(string source, string? variant)
    {
        var settings = new VerifySettings();
        settings.DisableDiff();
        string name = $"{Path.GetFileNameWithoutExtension(source)}.{TestContext.CurrentContext.Test.MethodName}";
        return new InnerVerifier(
            Path.Combine(Path.GetDirectoryName(source)!, "Snapshots"), variant is null ? name : $"{name}.{variant}", settings);
    }
}
