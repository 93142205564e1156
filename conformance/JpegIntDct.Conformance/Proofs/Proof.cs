namespace JpegIntDct.Conformance;

/// <summary>
/// The most by which a linear forward transform can differ from the DCT, over every block that there is.
/// Two numbers less than one quantizer apart round to integers at most 1 apart.
/// </summary>
public sealed class Proof
{
    /// <summary>Far more than double precision loses in adding up a bound.</summary>
    private const double Margin = 1e-9;

    private readonly double[] _bounds;

    internal Proof(double[] bounds) => _bounds = bounds;

    /// <summary>The bound of each of the 64 coefficients before quantization, in natural order.</summary>
    public IReadOnlyList<double> Bounds => _bounds.AsReadOnly();

    /// <summary>The largest of the <see cref="Bounds"/>.</summary>
    public double Bound => _bounds.Max();

    /// <summary>
    /// The highest quality whose <see cref="StandardTables.Luminance"/> is covered, as all lower ones then are; 0 for none.
    /// </summary>
    public int HighestQuality => Enumerable.Range(1, 100).TakeWhile(quality => Covers(StandardTables.Luminance(quality))).Count();

    /// <summary>The proof for a built-in linear transform, or for an <see cref="ILinearDct"/>; null for any other.</summary>
    /// <param name="dct">The transform.</param>
    /// <param name="precision">Bits in a sample: 8 or 12.</param>
    /// <exception cref="ArgumentException">The transform does not compute what it declares.</exception>
    public static Proof? Of(Dct dct, int precision = 8)
    {
        ArgumentNullException.ThrowIfNull(dct);
        LinearModel? model = LinearModel.Of(dct, new ConformanceOptions { Precision = precision }.Precision);
        model?.HoldTo(dct, precision);
        return model is null ? null : new Proof(model.Bounds(precision));
    }

    /// <summary>Whether every coefficient's bound is below its quantizer.</summary>
    public bool Covers(QuantizationTable table)
    {
        ArgumentNullException.ThrowIfNull(table);
        return Enumerable.Range(0, 64).All(i => _bounds[i] + Margin < table.Values[i]);
    }
}
