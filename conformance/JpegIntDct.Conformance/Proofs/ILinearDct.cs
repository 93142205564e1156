namespace JpegIntDct.Conformance;

/// <summary>Lets a <see cref="Dct"/> of your own get a <see cref="Proof"/>, by declaring what its forward transform computes.</summary>
/// <remarks>The declaration is checked on a few thousand blocks. The proof holds for all others only if it is true of them too.</remarks>
public interface ILinearDct
{
    /// <summary>
    /// M: 64 numbers, a row for each frequency, such that a block X has the coefficients M·X·Mᵀ. The DCT's is orthonormal.
    /// </summary>
    ReadOnlySpan<double> Matrix { get; }

    /// <summary>The most by which rounding on the way can move a coefficient before it is quantized. Exact sums have 0.</summary>
    double RoundingError { get; }
}
