using System.Numerics;
using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms.Forms;

/// <summary>The plain product with an 8×8 matrix, a row for each frequency: the definition. Integer overflow throws.</summary>
internal readonly struct MatrixForm<T>(T[] matrix) : IForm<T>
    where T : IAdditionOperators<T, T, T>, IMultiplyOperators<T, T, T>
{
    [MethodImpl(Jit.Inline)]
    public void Forward(ref Line<T> x) => Multiply(ref x, 8, 1);

    [MethodImpl(Jit.Inline)]
    public void Inverse(ref Line<T> x) => Multiply(ref x, 1, 8);

    [MethodImpl(Jit.Kernel)]
    private void Multiply(ref Line<T> x, int outputStep, int inputStep)
    {
        InlineArray8<T> products = default;
        for (int i = 0; i < 8; i++)
        {
            var w = new Line<T>(matrix.AsSpan(i * outputStep), inputStep);
            products[i] = checked((w.X0 * x.X0) + (w.X1 * x.X1) + (w.X2 * x.X2) + (w.X3 * x.X3)
                + (w.X4 * x.X4) + (w.X5 * x.X5) + (w.X6 * x.X6) + (w.X7 * x.X7));
        }

        x = new Line<T>(products, 1);
    }
}
