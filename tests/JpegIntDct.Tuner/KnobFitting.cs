namespace JpegIntDct.Tuner;

/// <summary>Fits the single numbers, by encoding and measuring with the perceptual model.</summary>
internal static class KnobFitting
{
    /// <summary>Moves each knob in turn to the lowest point of a parabola through three trials, if that is a gain.</summary>
    public static Tuning Fit(Yardstick yardstick, Tuning tuning, CompactEffort effort, IEnumerable<Knob> knobs)
    {
        const float Factor = 1.5f;
        Ratios present = yardstick.Measure(tuning, effort);
        Console.WriteLine($"From {present}");
        foreach (Knob knob in knobs)
        {
            Tuning Moved(float steps) => tuning.With(knob, tuning[knob] * MathF.Pow(Factor, steps));
            float below = yardstick.Measure(Moved(-1), effort).Blend - present.Blend;
            float above = yardstick.Measure(Moved(1), effort).Blend - present.Blend;
            if (Math.Min(below, above) < -0.0002f || below + above > 0.002f)
            {
                Tuning moved = Moved(Math.Clamp((below - above) / (2 * Math.Max(below + above, 0.0005f)), -1.5f, 1.5f));
                Ratios result = yardstick.Measure(moved, effort);
                (tuning, present) = result.Blend < present.Blend ? (moved, result) : (tuning, present);
            }

            Console.WriteLine($"{knob} = {tuning[knob]:0.###} (less {below:P2}, more {above:P2}): {present}");
        }

        return tuning;
    }

    /// <summary>
    /// Sets the strengths so that each quality gives the mean score that it does without compact encoding. Near the top, where 4:2:0
    /// stops improving, the sampling that is matched changes to 4:4:4.
    /// </summary>
    public static Tuning Calibrate(Subject[] subjects, Tuning tuning)
    {
        Viewer[] viewers = [.. subjects.Select(subject => new Viewer(subject, tuning))];
        float Level(Func<Subject, byte[]> encode) => Subject.Each(subjects, i => viewers[i].Measure(encode(subjects[i])))
            .Average(distances => (0.6f * MathF.Log2(distances.Structure)) + (0.6f * MathF.Log2(distances.Visibility)));

        float[] strengths = [.. tuning.Strengths];
        tuning = tuning with { Strengths = strengths };
        for (int i = 1; i < strengths.Length - 1; i++)
        {
            int quality = (int)Tuning.Qualities[i];
            float Ordinary(ChromaSampling sampling) =>
                Level(subject => Jpeg.Encode(subject.Pixels.View, new EncodeOptions { Quality = quality, Sampling = sampling }));
            float wanted = Ordinary(ChromaSampling.Yuv420);
            wanted += quality > 90 ? (Ordinary(ChromaSampling.Yuv444) - wanted) * (quality - 90) / 10 : 0;
            for (int round = 0; round < 3; round++)
            {
                strengths[i] += 1.8f * (Level(subject => subject.Encode(tuning, CompactEffort.Normal, quality)) - wanted);
            }

            Console.WriteLine($"Quality {quality}: {strengths[i]:0.00}");
        }

        // At the ends nothing can be matched: one is as coarse as a table can be, and the other makes every step 1.
        (strengths[0], strengths[^1]) = (strengths[1] - 2, strengths[^2] + 7);
        Array.ForEach(viewers, viewer => viewer.Dispose());
        return tuning;
    }
}
