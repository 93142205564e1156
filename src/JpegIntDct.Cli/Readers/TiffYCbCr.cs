namespace JpegIntDct.Cli;

/// <summary>
/// Turns TIFF's 8-bit YCbCr into RGB (TIFF 6.0 section 21). It is stored in units: a rectangle of luma samples, then their Cb and Cr.
/// </summary>
internal sealed class TiffYCbCr
{
    private const int Coefficients = 529, Subsampling = 530, ReferenceLevels = 532;

    private readonly int _across, _down;
    private readonly double[] _weights, _levels;

    public TiffYCbCr(SourceFile file, TiffDirectory page)
    {
        double[] Fractions(int tag, params double[] usual) =>
            page.Numbers(tag).Length == 2 * usual.Length
                ? [.. page.Numbers(tag).Chunk(2).Select(pair => (double)pair[0] / pair[1])]
                : usual;

        (_across, _down) = page.Numbers(Subsampling) switch
        {
            [] => (2, 2),
            [(1 or 2 or 4) and long across, (1 or 2 or 4) and long down] => ((int)across, (int)down),
            _ => throw file.Damaged("its subsampling is impossible"),
        };
        (_weights, _levels) = (Fractions(Coefficients, 0.299, 0.587, 0.114), Fractions(ReferenceLevels, 0, 255, 128, 255, 128, 255));
    }

    private int UnitLength => (_across * _down) + 2;

    /// <summary>The bytes that so many pixels are stored in.</summary>
    public long Length(int width, int rows) => (long)UnitsIn(width) * ((rows + _down - 1) / _down) * UnitLength;

    public byte[] ToRgb(byte[] units, int width, int rows)
    {
        byte[] rgb = Samples.Allocate(width, rows, PixelFormat.Rgb24);
        for (int y = 0, at = 0; y < rows; y++)
        {
            for (int x = 0; x < width; x++)
            {
                ReadOnlySpan<byte> unit = units.AsSpan(((y / _down * UnitsIn(width)) + (x / _across)) * UnitLength, UnitLength);
                double luma = Level(unit[(y % _down * _across) + (x % _across)], 0, 255);
                double red = luma + (Level(unit[^1], 2, 127) * (2 - (2 * _weights[0])));
                double blue = luma + (Level(unit[^2], 1, 127) * (2 - (2 * _weights[2])));
                double green = (luma - (_weights[0] * red) - (_weights[2] * blue)) / _weights[1];
                foreach (double value in (ReadOnlySpan<double>)[red, green, blue])
                {
                    rgb[at++] = (byte)Math.Clamp(value + 0.5, 0, 255);
                }
            }
        }

        return rgb;
    }

    private int UnitsIn(int width) => (width + _across - 1) / _across;

    private double Level(byte code, int channel, int range) =>
        (code - _levels[2 * channel]) * range / (_levels[(2 * channel) + 1] - _levels[2 * channel]);
}
