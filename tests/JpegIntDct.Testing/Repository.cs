namespace JpegIntDct.Testing;

/// <summary>The checkout that the tests were built in.</summary>
public static class Repository
{
    public static string Root { get; } = Above(new DirectoryInfo(AppContext.BaseDirectory));

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    private static string Above(DirectoryInfo folder) => File.Exists(Path.Combine(folder.FullName, "JpegIntDct.sln"))
        ? folder.FullName
        : Above(folder.Parent ?? throw new DirectoryNotFoundException("The tests run outside a checkout."));
}
