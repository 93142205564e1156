namespace JpegIntDct;

/// <summary>How large pixels are in print.</summary>
/// <param name="X">Pixels to a unit across, 1 to 65535.</param>
/// <param name="Y">Pixels to a unit down.</param>
/// <param name="Unit">The unit.</param>
public readonly record struct JpegDensity(int X, int Y, JpegDensityUnit Unit = JpegDensityUnit.Inch);

/// <summary>The units of <see cref="JpegDensity"/>, numbered as in JFIF.</summary>
public enum JpegDensityUnit
{
    /// <summary>None: the two numbers give only the shape of a pixel.</summary>
    None,

    /// <summary>Inches.</summary>
    Inch,

    /// <summary>Centimetres.</summary>
    Centimeter,
}
