using System.Runtime.Intrinsics;
using JpegIntDct.Vectors;

namespace JpegIntDct.Compatibility.Palettes;

// The ordered pattern on vectors.
internal sealed partial class PaletteMapper
{
    /// <summary>Adds an offset to each of 16 samples, and clamps them.</summary>
    [MethodImpl(Jit.Inline)]
    private static void AddOffsets(Span<byte> samples, ReadOnlySpan<short> offsets)
    {
        (Vector128<ushort> low, Vector128<ushort> high) = Vector128.Widen(Vector128.Create<byte>(samples));
        Vector128.Narrow(Offset(low, offsets), Offset(high, offsets[8..])).CopyTo(samples);
    }

    [MethodImpl(Jit.Inline)]
    private static Vector128<ushort> Offset(Vector128<ushort> samples, ReadOnlySpan<short> offsets) =>
        Vector128.Clamp(samples.AsInt16() + Vector128.Create(offsets), Vector128<short>.Zero, Vector128.Create((short)255)).AsUInt16();
}
