using JpegIntDct.Transforms;
using JpegIntDct.Transforms.Integer;

namespace JpegIntDct;

/// <summary>
/// A transform whose matrix T has orthogonal rows, and seven integers in place of the DCT's seven cosines.
/// The sums are exact, and the only rounding is that of quantization or of the samples.
/// </summary>
public abstract partial class IntegerDct : Dct
{
    private readonly int[] _matrix;

    private protected IntegerDct(SevenIntegers integers)
    {
        Integers = integers;
        Scaling = new IntegerScaling(integers);
        _matrix = integers.Matrix();
    }

    /// <summary>T: 64 integers, a row for each frequency.</summary>
    public ReadOnlySpan<int> Matrix => _matrix;

    /// <inheritdoc/>
    public override bool IsStandard => IsStandardAt(8);

    internal SevenIntegers Integers { get; }

    internal IntegerScaling Scaling { get; }

    /// <summary>The largest possible difference from the DCT for 8-bit samples, then for 12-bit ones.</summary>
    private double[] LargestErrors => field ??= [LargestError(8), LargestError(12)];

    internal override bool IsStandardAt(int precision) => LargestErrors[precision == 8 ? 0 : 1] < 1;

    private double LargestError(int precision) => Cosines.ErrorBounds(Integers.Normalized(), precision).Max();
}
