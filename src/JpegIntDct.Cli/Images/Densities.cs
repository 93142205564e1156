namespace JpegIntDct.Cli;

/// <summary>PNG and BMP count pixels to the metre, and JPEG to the inch or the centimetre.</summary>
internal static class Densities
{
    private const double InchesInMetre = 1 / 0.0254;

    /// <summary>Without a unit, the numbers stay as they are.</summary>
    public static (long X, long Y) PerMetre(JpegDensity density)
    {
        double units = density.Unit switch { JpegDensityUnit.Inch => InchesInMetre, JpegDensityUnit.Centimeter => 100, _ => 1 };
        return ((long)Math.Round(density.X * units), (long)Math.Round(density.Y * units));
    }

    /// <summary>Null if the file states none, or none that JPEG can hold.</summary>
    public static JpegDensity? Of(Container file)
    {
        (long x, long y) = file.Density;
        return file.DensityIsRatio ? x == y ? null : Checked(x, y, JpegDensityUnit.None)
            : x % 100 == 0 && y % 100 == 0 ? InWholeCentimetres(file)
            : Checked((long)Math.Round(x / InchesInMetre), (long)Math.Round(y / InchesInMetre), JpegDensityUnit.Inch);
    }

    public static JpegDensity? InWholeCentimetres(Container file) =>
        Checked(file.Density.X / 100, file.Density.Y / 100, JpegDensityUnit.Centimeter);

    private static JpegDensity? Checked(long x, long y, JpegDensityUnit unit) =>
        x is >= 1 and <= ushort.MaxValue && y is >= 1 and <= ushort.MaxValue ? new JpegDensity((int)x, (int)y, unit) : null;
}
