using System.Numerics;

namespace JpegIntDct.Vectors;

/// <summary>The elements of small vectors by number, since on .NET Standard they have no indexer.</summary>
internal static class Elements
{
    [MethodImpl(Jit.Inline)]
    public static ref float At(this ref Vector3 vector, int index) => ref Unsafe.Add(ref vector.X, Checked(index, 3));

    [MethodImpl(Jit.Inline)]
    public static ref float At(this ref Vector4 vector, int index) => ref Unsafe.Add(ref vector.X, Checked(index, 4));

    [MethodImpl(Jit.Inline)]
    private static int Checked(int index, uint count) => (uint)index < count ? index : throw new ArgumentOutOfRangeException(nameof(index));
}
