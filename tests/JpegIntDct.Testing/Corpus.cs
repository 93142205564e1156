using NUnit.Framework;

namespace JpegIntDct.Testing;

/// <summary>The public test images, found through JPEGINT_CORPUS. A test that asks for one is skipped without them.</summary>
public static class Corpus
{
    public static string PathOf(string relative)
    {
        string? root = Environment.GetEnvironmentVariable("JPEGINT_CORPUS");
        if (string.IsNullOrEmpty(root))
        {
            Assert.Ignore("JPEGINT_CORPUS is not set.");
        }

        return Path.Combine(Repository.Root, root, relative);
    }

    public static byte[] Read(string relative) => File.ReadAllBytes(PathOf(relative));

    public static string[] Files(string folder, string pattern) =>
        [.. Directory.GetFiles(PathOf(folder), pattern, SearchOption.AllDirectories).Order(StringComparer.Ordinal)];
}
