namespace JpegIntDct;

// The built-in transforms.
public abstract partial class Dct
{
    /// <summary><c>int</c>: libjpeg's accurate integer DCT, and the default.</summary>
    public static Dct Accurate { get; } = new AccurateDct();

    /// <summary>The built-in transform of this name, or null.</summary>
    public static Dct? Find(string name) => name == Accurate.Name ? Accurate : null;
}
