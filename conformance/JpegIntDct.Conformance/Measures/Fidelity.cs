namespace JpegIntDct.Conformance;

/// <summary>The error of pictures after encoding and decoding.</summary>
internal static class Fidelity
{
    /// <summary>Encodes blocks, then decodes them with the transform's own inverse and with a standard one.</summary>
    public static (short[] Own, short[] Standard) RoundTrip(Subject subject, ReadOnlySpan<short> samples, QuantizationTable table)
    {
        short[] coefficients = subject.Encode(samples, table);
        return (subject.Decode(coefficients, table), new Subject(Dct.Accurate, subject.Precision).Decode(coefficients, table));
    }

    /// <summary>The PSNR of both, from the squared errors of all the pictures together.</summary>
    public static (double Own, double Standard) Psnr(
        Subject subject, QuantizationTable table, IEnumerable<Picture> pictures, CancellationToken cancellation)
    {
        double pixels = 0, ownSquares = 0, standardSquares = 0, white = (1 << subject.Precision) - 1;
        foreach (Picture picture in pictures)
        {
            pixels += (double)picture.Width * picture.Height;
            for (int row = 0; row < picture.BlocksDown; row++)
            {
                cancellation.ThrowIfCancellationRequested();
                (short[] own, short[] standard) = RoundTrip(subject, picture.BlockRow(row), table);
                ownSquares += Squares(picture, row, own);
                standardSquares += Squares(picture, row, standard);
            }
        }

        return (10 * Math.Log10(white * white * pixels / ownSquares), 10 * Math.Log10(white * white * pixels / standardSquares));
    }

    /// <summary>The squared error of one row of blocks, without the padding beyond the picture's edges.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long Squares(Picture picture, int row, short[] decoded)
    {
        ReadOnlySpan<short> original = picture.BlockRow(row);
        long squares = 0;
        for (int y = 0; y < Math.Min(8, picture.Height - (8 * row)); y++)
        {
            for (int x = 0; x < picture.Width; x++)
            {
                int i = picture.IndexOf(x, y), error = decoded[i] - original[i];
                squares += error * error;
            }
        }

        return squares;
    }
}
