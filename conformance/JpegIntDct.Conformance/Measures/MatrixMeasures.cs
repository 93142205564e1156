namespace JpegIntDct.Conformance;

/// <summary>Figures of an 8×8 matrix that is scaled as <see cref="Reference.Matrix"/> is.</summary>
internal static class MatrixMeasures
{
    private const double Correlation = 0.95;

    public static IReadOnlyList<string> TensorNames { get; } = ["T⊗T", "T⊗Tᵀ", "Tᵀ⊗T", "Tᵀ⊗Tᵀ"];

    /// <summary>Each variance is weighted by the squared norm of its synthesis function, so scaling a row changes nothing.</summary>
    public static double CodingGain(double[] matrix)
    {
        double[] inverse = Invert(matrix);
        double Variance(int k) => Enumerable.Range(0, 64).Sum(i =>
            matrix[(8 * k) + (i / 8)] * matrix[(8 * k) + (i % 8)] * Math.Pow(Correlation, Math.Abs((i / 8) - (i % 8))));
        double Synthesis(int k) => Enumerable.Range(0, 8).Sum(x => inverse[(8 * x) + k] * inverse[(8 * x) + k]);
        return -10 * Enumerable.Range(0, 8).Average(k => Math.Log10(Variance(k) * Synthesis(k)));
    }

    /// <summary>For each of <see cref="TensorNames"/>, the largest difference of an entry from the two-dimensional DCT's.</summary>
    public static double[] TensorErrors(double[] matrix)
    {
        double[][] both = [matrix, [.. Enumerable.Range(0, 64).Select(i => matrix[(8 * (i % 8)) + (i / 8)])]];
        return
        [
            .. from left in both
               from right in both
               select Enumerable.Range(0, 64 * 64).Max(i =>
                   Math.Abs((left[i / 64] * right[i % 64]) - (Reference.Matrix[i / 64] * Reference.Matrix[i % 64]))) / 8,
        ];
    }

    /// <summary>Gauss–Jordan elimination. A singular matrix gives numbers that are not finite.</summary>
    private static double[] Invert(double[] matrix)
    {
        double[][] rows =
            [.. matrix.Chunk(8).Select((row, r) => (double[])[.. row, .. Enumerable.Range(0, 8).Select(c => c == r ? 1.0 : 0)])];
        for (int column = 0; column < 8; column++)
        {
            int largest = Enumerable.Range(column, 8 - column).MaxBy(r => Math.Abs(rows[r][column]));
            double[] pivot = Array.ConvertAll(rows[largest], value => value / rows[largest][column]);
            rows[largest] = rows[column];
            rows = [.. rows.Select((row, r) => r == column ? pivot : [.. row.Zip(pivot, (value, above) => value - (row[column] * above))])];
        }

        return [.. rows.SelectMany(row => row[8..])];
    }
}
