using System.Runtime.CompilerServices;
using JpegIntDct.Vectors;

namespace JpegIntDct.Tuner;

/// <summary>Fits the perceptual model to the judges: its structure measure to SSIMULACRA 2, and its visibility to Butteraugli.</summary>
internal static class ModelFitting
{
    /// <summary>What is missing from a score of 100 grows as about this power of the structure measure.</summary>
    private const float ScorePower = 0.63f;

    /// <summary>A squared distance below this hardly matters.</summary>
    private const float Negligible = 0.02f;

    /// <summary>Has the judges look at a file of each subject, made with random settings, so that every kind of error is seen.</summary>
    public static void Gather(Subject[] subjects, Judges judges, Tuning tuning, CompactEffort effort, Random random) =>
        Subject.Each(subjects, random, (i, own) => judges.Judge(subjects[i], RandomFile(subjects[i], tuning, effort, own)));

    private static byte[] RandomFile(Subject subject, Tuning tuning, CompactEffort effort, Random random)
    {
        float Factor(float octaves) => MathF.Pow(2, octaves * ((2 * random.NextSingle()) - 1));
        QuantizationTable Table(float level)
        {
            (float dc, float slope) = (Factor(1), Factor(0.25f) * 1.15f);
            ushort Step(int i) =>
                (ushort)Math.Clamp(level * (i == 0 ? dc : Factor(0.2f)) * MathF.Pow(slope, Math.Min((i / 8) + (i % 8), 8)), 1, 255);
            return new([.. Enumerable.Range(0, 64).Select(Step)]);
        }

        ChromaSampling sampling = random.Next(2) == 0 ? ChromaSampling.Yuv420 : ChromaSampling.Yuv444;
        float level = 7 * Factor(1.6f);
        for (Knob knob = Knob.LumaDc; knob <= Knob.Red; knob++)
        {
            tuning = tuning.With(knob, tuning[knob] * Factor(1.5f));
        }

        return effort == CompactEffort.None
            ? Jpeg.Encode(
                subject.Pixels.View, new() { Sampling = sampling, QuantizationTables = [Table(level), Table(level * Factor(1.5f))] })
            : subject.Encode(tuning, effort, 100 - (int)(16 * Factor(2)), random.Next(3) == 0 ? sampling : null);
    }

    public static Tuning Fit(Subject[] subjects, Judges judges, Tuning tuning, int steps, Random random)
    {
        // The model skips terms that have no weight.
        Tuning allTerms = tuning with { StructureWeights = [.. tuning.StructureWeights.Select(weight => weight + 1e-9f)] };
        var seen = Subject.Each(subjects, random, (i, own) =>
        {
            using var viewer = new Viewer(subjects[i], allTerms);
            Plane[] features = viewer.Model.Visibility.Features(viewer.Work);
            return judges.Verdicts(subjects[i]).Select(verdict =>
            {
                Distances distances = viewer.Measure(verdict.Jpeg);
                float structure = MathF.Pow((100 - verdict.Score) / 10, 1 / ScorePower);
                return (
                    Terms: viewer.Model.Structure.Terms.Append(1).Select(term => term / structure).ToArray(),
                    Cells: Examples(features, viewer.Model.Visibility.Bands, verdict.Cells, own).ToArray(),
                    Structure: MathF.Log(distances.Structure / structure),
                    Visibility: MathF.Log(distances.Visibility / verdict.Norm));
            }).ToArray();
        }).SelectMany(files => files).ToArray();

        List<float[]> terms = [.. seen.Select(file => file.Terms)], cells = [.. seen.SelectMany(file => file.Cells)];
        Console.WriteLine($"{terms.Count} verdicts. Before this fit, structure is off by {Spread(seen.Select(file => file.Structure))}"
            + $" and visibility by {Spread(seen.Select(file => file.Visibility))}.");
        tuning = tuning with { StructureWeights = FitStructure(terms), MaskingParameters = [.. tuning.MaskingParameters] };
        float loss = Trainer.Train(tuning.Masking, [.. Trainer.Pack(cells, random)], MaskingLoss, steps, 0.004f, random);
        Console.WriteLine($"A cell's visibility is now off by {MathF.Sqrt(loss) / 2:0.000} octaves.");
        return tuning;
    }

    private static string Spread(IEnumerable<float> logs)
    {
        float[] all = [.. logs];
        float mean = all.Average();
        return $"{mean:P1} ± {MathF.Sqrt(all.Average(x => (x - mean) * (x - mean))):P1}";
    }

    /// <summary>
    /// Finds weights with which each row's sum is near 1. The judge has noise of its own at high scores, so rows that fit badly
    /// count for less in each pass, and the last term is a constant.
    /// </summary>
    private static float[] FitStructure(List<float[]> rows)
    {
        double[] weights = new double[rows[0].Length], trust = [.. rows.Select(_ => 1.0)];
        float Miss(float[] row) => MathF.Log((float)row.Select((term, i) => term * weights[i]).Sum());
        for (int pass = 0; pass < 5; pass++)
        {
            LeastSquares(rows, trust, weights);
            trust = [.. rows.Select(row => 1 / (1 + Math.Pow(Miss(row) / 0.05, 2)))];
        }

        Console.WriteLine(
            $"Structure is now off by {rows.Select(row => Math.Abs(Miss(row))).Order().ElementAt(rows.Count / 2):P1} in the median.");

        // A term that makes up so little of the distance is not worth its time.
        return [.. weights.Select((weight, i) => weight * rows.Average(row => row[i]) < 0.004 ? 0 : (float)weight)];
    }

    /// <summary>Weighted least squares with no negative weight, by coordinate descent.</summary>
    [MethodImpl(Jit.Kernel)]
    private static void LeastSquares(List<float[]> rows, double[] trust, double[] weights)
    {
        int count = weights.Length;
        double Sum(Func<float[], double> of) => rows.Select((row, i) => trust[i] * of(row)).Sum();
        double[] sums = [.. Enumerable.Range(0, count).Select(i => Sum(row => row[i]))];
        double[] products = [.. Enumerable.Range(0, count * count).Select(i => Sum(row => (double)row[i / count] * row[i % count]))];
        for (int step = 0; step < 10000 * count; step++)
        {
            int i = step % count;
            double rest = sums[i];
            for (int j = 0; j < count; j++)
            {
                rest -= j == i ? 0 : products[(i * count) + j] * weights[j];
            }

            weights[i] = Math.Max(rest / products[(i * count) + i], 0);
        }
    }

    /// <summary>
    /// Some of a file's cells, the worse ones more often: their features, their energies, and the judge's squared distance.
    /// </summary>
    private static IEnumerable<float[]> Examples(Plane[] features, Band[] bands, float[] judged, Random random)
    {
        const float Wanted = 1500;
        float mean = judged.Average();
        for (int cell = 0; cell < judged.Length; cell++)
        {
            (int y, int x) = Math.DivRem(cell, features[0].Width);
            if (random.NextSingle() * judged.Length < Wanted * (0.3f + Math.Min(judged[cell] / mean, 8)))
            {
                yield return
                [
                    .. features.Select(feature => feature.Samples(y)[x]),
                    .. bands.Select(band => VisibilityMeasure.MaskScale * band.Energy.Samples(y >> band.Coarseness)[x >> band.Coarseness]),
                    judged[cell],
                ];
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    private static Floats MaskingLoss(ReadOnlySpan<Floats> examples, ReadOnlySpan<Floats> outputs, Span<Floats> slopes)
    {
        Floats sum = Negligible;
        for (int band = 0; band < examples.Length - 1; band++)
        {
            sum += slopes[band] = Powers.Exp2(outputs[band]) * examples[band];
        }

        Floats miss = Powers.Log2(sum / (examples[^1] + Negligible));
        foreach (ref Floats slope in slopes)
        {
            slope *= miss / sum;
        }

        return miss * miss;
    }
}
