namespace JpegIntDct.Vectors;

/// <summary>What code outside the kernels knows of vectors.</summary>
internal static class Simd
{
    /// <summary>Rows have the same layout on every target.</summary>
    public const int Margin = 64;

    /// <summary>There is no such instruction here.</summary>
    public static unsafe void Prefetch(byte* next, int bytes, nint distance = 0)
    {
    }
}
