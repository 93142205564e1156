using System.Numerics;
using JpegIntDct.Vectors;

namespace JpegIntDct.Profiles;

/// <summary>A profile worked out in advance for 8-bit pixels.</summary>
/// <remarks>
/// The colour tables hold red, green and blue in three fields of one 64-bit integer, so that one addition or product serves all three.
/// </remarks>
internal abstract class ByteTables
{
    protected const int FieldBits = 21;

    /// <summary>Converts a row to a format of three or four bytes, in place or not. A fourth byte is left for the caller to set.</summary>
    public abstract void Convert(ReadOnlySpan<byte> source, PixelFormat from, Span<byte> target, PixelFormat to, int width);

    /// <summary>Rounds each channel into its field. A negative one borrows from the next field, and a later sum pays that back.</summary>
    [MethodImpl(Jit.Inline)]
    protected static long Pack(Vector4 color) =>
        (long)MathF.Round(color.X) + ((long)MathF.Round(color.Y) << FieldBits) + ((long)MathF.Round(color.Z) << (2 * FieldBits));
}
