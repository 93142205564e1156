using System.Numerics;
using JpegIntDct.Vectors;

namespace JpegIntDct.Recovery;

/// <summary>JFIF's colour transform without rounding or clamping. Cb and Cr are centred on zero.</summary>
internal static class RealColor
{
    [MethodImpl(Jit.Inline)]
    public static Vector3 ToRgb(Vector3 color) =>
        new(color.X + (1.402f * color.Z), color.X - (0.344136f * color.Y) - (0.714136f * color.Z), color.X + (1.772f * color.Y));

    /// <summary>What a unit of R, G or B adds to Y, Cb and Cr.</summary>
    [MethodImpl(Jit.Inline)]
    public static Vector3 WeightsOf(int channel) =>
        channel == 0 ? new(0.299f, -0.168736f, 0.5f) : channel == 1 ? new(0.587f, -0.331264f, -0.418688f) : new(0.114f, 0.5f, -0.081312f);
}
