using System.Numerics;
using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms.Forms;

/// <summary>
/// Arai, Agui and Nakajima's DCT in five multiplications. It leaves each frequency scaled by <see cref="AanForm.Scale"/>.
/// The order of the operations decides how they round, so it must stay as it is for the bytes to be libjpeg-turbo's.
/// </summary>
/// <param name="followsLibjpeg9">Whether the inverse subtracts its largest product, where libjpeg-turbo adds its negative.</param>
internal readonly struct AanForm<T>(bool followsLibjpeg9) : IForm<T>
    where T : IAdditionOperators<T, T, T>, ISubtractionOperators<T, T, T>, IMultiplyOperators<T, float, T>
{
    private const float Cos45 = 0.707106781f, Sin22 = 0.382683433f, CosLessSin = 0.541196100f, CosPlusSin = 1.306562965f;
    private const float Root2 = 1.414213562f, TwoCos22 = 1.847759065f, TwoCosLessSin = 1.082392200f, TwoCosPlusSin = 2.613125930f;

    [MethodImpl(Jit.Inline)]
    public void Forward(ref Line<T> x)
    {
        T s0 = x.X0 + x.X7, s1 = x.X1 + x.X6, s2 = x.X2 + x.X5, s3 = x.X3 + x.X4;
        T b0 = x.X0 - x.X7, b1 = x.X1 - x.X6, b2 = x.X2 - x.X5, b3 = x.X3 - x.X4;
        T c0 = s0 + s3, c1 = s1 + s2, d0 = s0 - s3, turned = (s1 - s2 + d0) * Cos45;
        (x.X0, x.X4, x.X2, x.X6) = (c0 + c1, c0 - c1, d0 + turned, d0 - turned);

        // On the sums of adjacent differences, the odd half is one product with cos 45° and one rotation by 22.5°.
        T near = b0 + b1, far = b2 + b3, middle = (b1 + b2) * Cos45, shared = (far - near) * Sin22;
        T outer = (near * CosPlusSin) + shared, inner = (far * CosLessSin) + shared, high = b0 + middle, low = b0 - middle;
        (x.X1, x.X7, x.X5, x.X3) = (high + outer, high - outer, low + inner, low - inner);
    }

    [MethodImpl(Jit.Inline)]
    public void Inverse(ref Line<T> x)
    {
        T c0 = x.X0 + x.X4, c1 = x.X0 - x.X4, d0 = x.X2 + x.X6, d1 = ((x.X2 - x.X6) * Root2) - d0;
        T s0 = c0 + d0, s1 = c1 + d1, s2 = c1 - d1, s3 = c0 - d0;

        // The products give b0 + b1, b1 + b2 and b2 + b3, so each term is found by subtracting the one before.
        T high = x.X1 + x.X7, outer = x.X1 - x.X7, low = x.X5 + x.X3, inner = x.X5 - x.X3, shared = (inner + outer) * TwoCos22;
        T pair = followsLibjpeg9 ? shared - ((x.X3 - x.X5) * -TwoCosPlusSin) : (inner * -TwoCosPlusSin) + shared;
        T b0 = high + low, b1 = pair - b0, b2 = ((high - low) * Root2) - b1;
        T b3 = shared - (outer * TwoCosLessSin) - b2;
        (x.X0, x.X1, x.X2, x.X3) = (s0 + b0, s1 + b1, s2 + b2, s3 + b3);
        (x.X7, x.X6, x.X5, x.X4) = (s0 - b0, s1 - b1, s2 - b2, s3 - b3);
    }
}

/// <summary>The scaling of <see cref="AanForm{T}"/>.</summary>
internal static class AanForm
{
    /// <summary>√2·cos(kπ/16) for frequency k, or 1 for frequency 0, to libjpeg's nine places.</summary>
    public static double Scale(int frequency) => frequency == 0 ? 1 : Math.Round(Cosines.Seven[frequency - 1], 9);
}
