using JpegIntDct.Transforms.Forms;
using JpegIntDct.Transforms.Integer;

namespace JpegIntDct;

// The members that need generic math or vectors.
public sealed partial class OrthogonalDct
{
    /// <summary>8D², by which T·X·Tᵀ exceeds JPEG's coefficients.</summary>
    public Int128 Scale => Integers.Norm(0);

    internal override void InverseRow(ReadOnlySpan<short> coefficients, Span<byte> rows, int stride, QuantizationTable table, int precision)
    {
        if (precision != 8 || Integers != Named[0] || !Ortho24Inverse.TryRun(coefficients, rows, stride, table))
        {
            base.InverseRow(coefficients, rows, stride, table, precision);
        }
    }

    private protected override void Multiply<T>(Span<T> block, bool forward) =>
        Separable.Apply(new EvenOddForm<T, Products<T>>(new(Integers, static value => T.CreateTruncating(value))), block, forward);
}
