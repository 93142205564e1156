using System.Runtime.CompilerServices;
using JpegIntDct.Frames;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Tuner;

/// <summary>
/// Teaches the sensitivity network to predict the perceptual model's weights. Those depend on the errors, and so on the network,
/// so encoding and training take turns.
/// </summary>
internal static class WeightFitting
{
    /// <summary>Coefficients are judged in zones, each a range of diagonals.</summary>
    private const int Zones = 7;

    private static readonly int[] ZoneOf =
        [.. ZigZag.Natural[..64].ToArray().Select(i => (i / 8) + (i % 8)).Select(diagonal => Math.Min(diagonal, 2 + (diagonal / 2)))
            .Select(zone => Math.Min(zone, Zones - 1))];

    /// <summary>The mean share of each term, zone by zone.</summary>
    private static readonly float[] Shares =
    [
        .. Enumerable.Range(0, Zones * Sensitivity.Terms).Select(i => Enumerable.Range(0, 64).Where(k => ZoneOf[k] == i / Sensitivity.Terms)
            .Average(k => Sensitivity.Shares(1, 1)[(k * Sensitivity.Terms) + (i % Sensitivity.Terms)])),
    ];

    public static Tuning Fit(Subject[] subjects, Tuning tuning, int rounds, int steps, Random random)
    {
        tuning = tuning with { SensitivityParameters = [.. tuning.SensitivityParameters] };
        List<Floats[]> packs = [];
        for (int round = 0; round < rounds; round++)
        {
            // Older examples stay a while, which damps the feedback.
            random.Shuffle(System.Runtime.InteropServices.CollectionsMarshal.AsSpan(packs));
            packs.RemoveRange(0, packs.Count / 4);
            List<float[]> examples =
                [.. Subject.Each(subjects, random, (i, own) => Examples(Recolored(subjects[i], own), tuning, own))
                    .SelectMany(some => some)];
            packs.AddRange(Trainer.Pack(examples, random));
            bool isLast = round == rounds - 1;
            float loss = Trainer.Train(tuning.Sensitivity, packs, WeightLoss, isLast ? 3 * steps : steps, 0.004f, random);
            Console.WriteLine($"Round {round + 1}: loss {loss:0.0000}");
        }

        return tuning;
    }

    /// <summary>Mostly, the subject with other colours, so that the network does not learn the subjects by their colours.</summary>
    private static Subject Recolored(Subject subject, Random random) => random.Next(3) == 0 ? subject : subject.Recolored(random);

    private static List<float[]> Examples(Subject subject, Tuning tuning, Random random)
    {
        float strength = tuning.Strength(100 - (int)(16 * MathF.Pow(2, (4.6f * random.NextSingle()) - 2.4f)));

        // The knobs' own shares are for refinement, which gains more in structure and so leans further toward visibility.
        tuning = tuning.With(Knob.StructureShare, 0.2f).With(Knob.VisibilityShare, 0.71f).With(Knob.MeanSquareShare, 0.015f);
        using var viewer = new Viewer(subject, tuning);
        using var file = new OutputBuffer();
        var options = new EncodeOptions { Compact = CompactEffort.Normal };
        var image = new CompactImage(viewer.Work, subject.Reader, options, Effort.Of(options.Compact), tuning);
        image.Fit(strength);
        image.Write(file);
        Plane[] maps = image.HoldAll();
        Distances distances = viewer.Measure(file.Kept.Span);
        viewer.Model.Reweigh(1);
        Plane[] measured = viewer.Work.Planes(maps.Length, maps[0].Width, maps[0].Height);
        new Curvature(viewer.Work, viewer.Model, subject.Reader).Fill(measured);

        // The model's weights are those of a logarithm. This factor grows about as the error's energy does, which makes them absolute.
        float absolute = 0.5f * MathF.Pow(distances.Structure, 0.6f) * MathF.Pow(distances.Visibility, 0.8f);

        // Only ratios within an image decide how small it gets, so most of its general level is left as predicted.
        float level = MathF.Pow(2, Refinement.MeanLogWeight(maps) - strength - Refinement.MeanLogWeight(measured));
        return Blocks(image, measured, strength, MathF.Pow(absolute, 0.3f) * MathF.Pow(level, 0.7f), random);
    }

    /// <summary>For some blocks: the features, then for each component and zone the measured weight and how much it matters.</summary>
    [MethodImpl(Jit.Kernel)]
    private static List<float[]> Blocks(CompactImage image, Plane[] measured, float strength, float scale, Random random)
    {
        List<float[]> examples = [];
        BlockPlane[] blocks = [.. Enumerable.Range(0, 3).Select(_ => new BlockPlane(image.Work, measured[0].Width, measured[0].Height))];
        BlockPlane luma = blocks[0];
        image.Source.Transform(0, luma.Down, blocks, []);
        Floats[] example = new Floats[BlockFeatures.Count + (3 * 2 * Zones)], coefficients = new Floats[64];
        for (int i = 0; i < luma.Down * luma.Groups; i++)
        {
            (int row, int group) = Math.DivRem(i, luma.Groups);
            Array.Clear(example);
            image.Source.Features.Load(row, group, strength, example);
            for (int c = 0; c < 3; c++)
            {
                Span<Floats> zones = example.AsSpan(BlockFeatures.Count + (2 * Zones * c), 2 * Zones);
                for (int j = 0; j < Shares.Length; j++)
                {
                    (int zone, int term) = Math.DivRem(j, Sensitivity.Terms);
                    zones[zone] += measured[(c * Sensitivity.Terms) + term].Row(row)[group] * Shares[j] * scale;
                }

                // A weight matters where a coefficient is large enough to be worth coding.
                blocks[c].Load(row, group, coefficients);
                for (int k = 0; k < 64; k++)
                {
                    Floats worth = zones[ZoneOf[k]] * coefficients[k] * coefficients[k] * MathF.Pow(2, strength);
                    zones[Zones + ZoneOf[k]] += k == 0 ? 1 : (worth * worth / ((worth * worth) + 25)) + 0.005f;
                }
            }

            for (int lane = 0; lane < luma.BlocksIn(group); lane++)
            {
                if (random.Next(luma.Across * luma.Down) < 3000)
                {
                    examples.Add(Array.ConvertAll(example, values => values[lane]));
                }
            }
        }

        return examples;
    }

    /// <summary>The deviance of a gamma distribution, whose minimum is at the mean weight and not at the mean logarithm.</summary>
    [MethodImpl(Jit.Kernel)]
    private static Floats WeightLoss(ReadOnlySpan<Floats> examples, ReadOnlySpan<Floats> outputs, Span<Floats> slopes)
    {
        Floats loss = 0;
        Span<Floats> terms = stackalloc Floats[Sensitivity.Terms];
        for (int c = 0; c < 3; c++)
        {
            for (int term = 0; term < terms.Length; term++)
            {
                terms[term] = Powers.Exp2(outputs[(c * terms.Length) + term]);
            }

            for (int zone = 0; zone < Zones; zone++)
            {
                Floats predicted = 0, matters = examples[(2 * Zones * c) + Zones + zone];
                for (int term = 0; term < terms.Length; term++)
                {
                    predicted += terms[term] * Shares[(zone * terms.Length) + term];
                }

                Floats ratio = Floats.Min(examples[(2 * Zones * c) + zone] / predicted, 8);
                loss += matters * (ratio - 1 - (0.693147f * Powers.Log2(ratio)));
                for (int term = 0; term < terms.Length; term++)
                {
                    slopes[(c * terms.Length) + term] +=
                        matters * (1 - ratio) / predicted * terms[term] * Shares[(zone * terms.Length) + term];
                }
            }
        }

        return loss;
    }
}
