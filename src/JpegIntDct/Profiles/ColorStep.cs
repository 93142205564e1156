using System.Numerics;
using JpegIntDct.Vectors;

namespace JpegIntDct.Profiles;

/// <summary>One step of a profile's way from a device's colour to XYZ. A colour has up to four channels.</summary>
/// <remarks>Steps use only sums and products of floats, never fused, so every processor gives the same bits.</remarks>
internal abstract class ColorStep
{
    /// <summary>The white of the profile connection space, in XYZ.</summary>
    public static Vector4 D50 => new(0.9642f, 1, 0.8249f, 0);

    public abstract Vector4 Apply(Vector4 color);

    [MethodImpl(Jit.Kernel)]
    public static Vector4 ApplyAll(ColorStep[] steps, Vector4 color)
    {
        foreach (ColorStep step in steps)
        {
            color = step.Apply(color);
        }

        return color;
    }
}

/// <summary>A curve for each channel.</summary>
internal sealed class CurveStep(ToneCurve[] curves) : ColorStep
{
    [MethodImpl(Jit.Kernel)]
    public override Vector4 Apply(Vector4 color) => curves.Length == 1
        ? new Vector4(curves[0].At(color.X), 0, 0, 0)
        : new Vector4(curves[0].At(color.X), curves[1].At(color.Y), curves[2].At(color.Z), curves.Length > 3 ? curves[3].At(color.W) : 0);
}

/// <summary>A 3×3 matrix, given by its columns, and an offset.</summary>
internal sealed class MatrixStep(Vector4 first, Vector4 second, Vector4 third, Vector4 offset = default) : ColorStep
{
    /// <summary>Scales each channel by itself.</summary>
    public static MatrixStep Diagonal(Vector4 scale, Vector4 offset = default) =>
        new(scale * Vector4.UnitX, scale * Vector4.UnitY, scale * Vector4.UnitZ, offset);

    [MethodImpl(Jit.Kernel)]
    public override Vector4 Apply(Vector4 color) => (first * color.X) + (second * color.Y) + (third * color.Z) + offset;
}

/// <summary>From CIELAB to XYZ (ICC.1 annex A).</summary>
internal sealed class LabStep : ColorStep
{
    [MethodImpl(Jit.Kernel)]
    public override Vector4 Apply(Vector4 color)
    {
        float y = (color.X + 16) / 116;
        return D50 * new Vector4(Expand(y + (color.Y / 500)), Expand(y), Expand(y - (color.Z / 200)), 0);
    }

    [MethodImpl(Jit.Inline)]
    private static float Expand(float t) => t > 6f / 29 ? t * t * t : 108f / 841 * (t - (4f / 29));
}
