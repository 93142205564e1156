namespace JpegIntDct.Tuner;

/// <summary>Sizes over a reference's at equal distance, by each of the model's measures: means of logarithms, so less is better.</summary>
internal sealed record Ratios(float Structure, float Visibility, float MeanSquare)
{
    /// <summary>What tuning minimizes.</summary>
    public float Blend => (0.46f * Structure) + (0.46f * Visibility) + (0.08f * MeanSquare);

    public override string ToString() =>
        $"{MathF.Exp(Blend):0.0000} (structure {MathF.Exp(Structure):0.0000}, visibility {MathF.Exp(Visibility):0.0000}, "
        + $"mean square {MathF.Exp(MeanSquare):0.0000})";
}

/// <summary>Compares encoders by the perceptual model, against the curves of size and distance that one tuning gives.</summary>
internal sealed class Yardstick : IDisposable
{
    private static readonly int[] Qualities = [55, 78, 91];

    private readonly Subject[] _subjects;
    private readonly Viewer[] _viewers;
    private readonly float[][][] _curves;

    /// <summary>The curves are kept in <paramref name="folder"/>, and made from the tuning if they are not there.</summary>
    public Yardstick(Subject[] subjects, Tuning tuning, string folder)
    {
        (_subjects, _viewers) = (subjects, Subject.Each(subjects, i => new Viewer(subjects[i], tuning)));
        Directory.CreateDirectory(folder);
        _curves = Subject.Each(subjects, i => ((int[])[20, 50, 72, 86, 94, 98]).Select(quality =>
        {
            string path = Path.Combine(folder, $"{subjects[i].Name}-{quality}.jpg");
            if (!File.Exists(path))
            {
                File.WriteAllBytes(path, subjects[i].Encode(tuning, CompactEffort.Normal, quality));
            }

            return Point(i, File.ReadAllBytes(path));
        }).ToArray());
    }

    public Ratios Measure(Tuning tuning, CompactEffort effort)
    {
        Ratios One(int i, int quality)
        {
            float[] point = Point(i, _subjects[i].Encode(tuning, effort, quality));
            return new Ratios(Over(_curves[i], point, 1), Over(_curves[i], point, 2), Over(_curves[i], point, 3));
        }

        Ratios[] all = [.. Subject.Each(_subjects, i => Array.ConvertAll(Qualities, quality => One(i, quality))).SelectMany(some => some)];
        return new Ratios(all.Average(x => x.Structure), all.Average(x => x.Visibility), all.Average(x => x.MeanSquare));
    }

    public void Dispose() => Array.ForEach(_viewers, viewer => viewer.Dispose());

    private static float Over(float[][] curve, float[] point, int measure)
    {
        int next = 1;
        while (next < curve.Length - 1 && curve[next][measure] > point[measure])
        {
            next++;
        }

        (float[] a, float[] b) = (curve[next - 1], curve[next]);
        return point[0] - (a[0] + ((point[measure] - a[measure]) * Math.Clamp((b[0] - a[0]) / (b[measure] - a[measure]), -3, 0)));
    }

    /// <summary>The logarithms of the size and the distances.</summary>
    private float[] Point(int subject, byte[] file)
    {
        Distances distances = _viewers[subject].Measure(file);
        return [MathF.Log(file.Length), MathF.Log(distances.Structure), MathF.Log(distances.Visibility), MathF.Log(distances.MeanSquare)];
    }
}
