using JpegIntDct.Vectors;

namespace JpegIntDct.Frames;

/// <summary>The order in which a file holds a block's coefficients (T.81 Figure A.6).</summary>
internal static class ZigZag
{
    /// <summary>The natural index of each position. A damaged run can pass the last position, and so stays on it.</summary>
    public static ReadOnlySpan<byte> Natural =>
    [
        0, 1, 8, 16, 9, 2, 3, 10, 17, 24, 32, 25, 18, 11, 4, 5, 12, 19, 26, 33, 40, 48, 41, 34, 27, 20, 13, 6, 7, 14, 21, 28,
        35, 42, 49, 56, 57, 50, 43, 36, 29, 22, 15, 23, 30, 37, 44, 51, 58, 59, 52, 45, 38, 31, 39, 46, 53, 60, 61, 54, 47, 55, 62, 63,
        63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63,
        63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63,
        63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63, 63,
    ];

    /// <summary><see cref="Natural"/> for kernels. Constant data never moves.</summary>
    public static unsafe byte* Pointer
    {
        [MethodImpl(Jit.Inline)]
        get => (byte*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(Natural));
    }
}
