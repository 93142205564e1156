namespace JpegIntDct.Cli;

/// <summary>
/// PNG and BMP count pixels to the metre, and JPEG to the inch or the centimetre.
/// A conversion gives null if the file states no density, or none that JPEG can hold.
/// </summary>
internal static class Densities
{
    private const double InchesInMetre = 1 / 0.0254;

    /// <summary>Without a unit, the numbers stay as they are.</summary>
    public static (long X, long Y) PerMetre(JpegDensity density)
    {
        double units = density.Unit switch { JpegDensityUnit.Inch => InchesInMetre, JpegDensityUnit.Centimeter => 100, _ => 1 };
        return ((long)Math.Round(density.X * units), (long)Math.Round(density.Y * units));
    }

    public static JpegDensity? FromPerMetre(long x, long y) =>
        x % 100 == 0 && y % 100 == 0 ? InWholeCentimetres(x, y) : FromPerInch(x / InchesInMetre, y / InchesInMetre);

    public static JpegDensity? FromPerInch(double x, double y) => Checked((long)Math.Round(x), (long)Math.Round(y), JpegDensityUnit.Inch);

    /// <summary>For numbers that give only the pixels' shape.</summary>
    public static JpegDensity? FromRatio(long x, long y) => x == y ? null : Checked(x, y, JpegDensityUnit.None);

    /// <summary>Cuts pixels to the metre down, as cjpeg does.</summary>
    public static JpegDensity? InWholeCentimetres(long x, long y) => Checked(x / 100, y / 100, JpegDensityUnit.Centimeter);

    private static JpegDensity? Checked(long x, long y, JpegDensityUnit unit) =>
        x is >= 1 and <= ushort.MaxValue && y is >= 1 and <= ushort.MaxValue ? new JpegDensity((int)x, (int)y, unit) : null;
}
