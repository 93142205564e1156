using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Compact.Budgets;

/// <summary>
/// An image that can be written at any <em>level</em>: a number against which the logarithm of its size is nearly straight.
/// </summary>
internal interface IResizable
{
    /// <summary>The levels of the lowest quality and of the highest that is allowed.</summary>
    (float Least, float Most) Levels { get; }

    /// <summary>The level of a usual quality, and the usual growth of the size's base-2 logarithm with the level.</summary>
    (float Level, float Slope) Usual { get; }

    /// <summary>The bytes that no level changes, or somewhat fewer.</summary>
    long Overhead { get; }

    /// <summary>The rest of the bytes, judged from a sample.</summary>
    float Estimate(float level);

    void Write(float level, OutputBuffer output);
}

/// <summary>Finds the level whose file just fits a budget: first by estimates, which leaves one or two whole files to write.</summary>
internal static class SizeSearch
{
    /// <summary>A file that takes this share of the budget is good enough.</summary>
    public const double Enough = 0.97;

    /// <summary>The share to aim for, with room for error on both sides.</summary>
    public const double Aim = 0.987;

    private const int MostEstimates = 4;

    /// <summary>Only reached by images whose size jumps by more than the window, such as tiny ones.</summary>
    private const int MostTrials = 24;

    /// <summary>The bytes that segments take in a file.</summary>
    public static long BytesOf(JpegMetadata? metadata) => metadata?.Segments.Sum(segment => 4L + segment.Data.Length) ?? 0;

    /// <summary>Returns the largest file that fitted, and its level.</summary>
    /// <exception cref="ArgumentException">Even the lowest level does not fit.</exception>
    public static (byte[] File, float Level) Run(IResizable image, long budget, CancellationToken cancellationToken)
    {
        float Log(double bytes) => Powers.Log2((float)Math.Max(bytes, 1));
        (float least, float most) = image.Levels;
        float wanted = Log((Aim * budget) - image.Overhead);
        var line = new Secant(image.Usual.Slope);
        float level = Math.Clamp(image.Usual.Level, least, most);
        for (int i = 0; i < MostEstimates; i++)
        {
            float miss = Log(image.Estimate(level)) - wanted, next = Math.Clamp(line.Next(level, miss), least, most);
            if (Math.Abs(miss) < 0.01f || next == level)
            {
                break;
            }

            level = next;
        }

        (byte[]? File, float Level) best = default;
        (float? fits, float? tooLarge) = (null, null);
        line = new Secant(line.Slope);
        using var file = new OutputBuffer();
        for (int trial = 1; ; trial++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            file.Discard();
            image.Write(level, file);
            int length = file.Kept.Length;
            fits = length <= budget ? level : fits;
            tooLarge = length > budget ? level : tooLarge;
            if (length <= budget && (length > (best.File?.Length ?? 0) || level >= most))
            {
                best = (file.Kept.ToArray(), level);
            }

            if (best.File is not null && (best.File.Length >= Enough * budget || fits >= most || trial >= MostTrials))
            {
                return (best.File, best.Level);
            }

            if (tooLarge <= least)
            {
                throw new ArgumentException($"The image cannot fit in {budget} bytes: at the lowest quality it takes {length}.");
            }

            // Between a level that fits and one that does not, halving takes over where the line leads astray.
            level = Math.Clamp(line.Next(level, Log(length - image.Overhead) - wanted), least, most);
            level = (fits, tooLarge) switch
            {
                ({ } low, { } high) when level <= low || level >= high || (trial > 4 && trial % 2 == 0) => (low + high) / 2,
                (null, _) when trial >= MostTrials / 2 => least,
                (_, null) when trial >= MostTrials / 2 => most,
                _ => level,
            };
        }
    }

    /// <summary>The line through the last two trials, whose slope is kept from following their noise too far.</summary>
    private struct Secant(float slope)
    {
        private (float Level, float Miss)? _last;

        public float Slope { get; private set; } = slope;

        public float Next(float level, float miss)
        {
            if (_last is { } last && last.Level != level)
            {
                Slope = Math.Clamp((miss - last.Miss) / (level - last.Level), Slope / 3, Slope * 3);
            }

            _last = (level, miss);
            return level - (miss / Slope);
        }
    }
}
