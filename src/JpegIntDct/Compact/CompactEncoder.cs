using JpegIntDct.Compact.Budgets;
using JpegIntDct.Compact.Constants;
using JpegIntDct.Compact.Planes;
using JpegIntDct.Encoder;
using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Compact;

/// <summary>Writes the smallest ordinary JPEG that it can find for a visual quality, or the best one within a budget.</summary>
internal sealed class CompactEncoder(Tuning tuning, Effort effort) : IWholeImageEncoder
{
    public void Check(int width, int height, PixelFormat format, int bits, EncodeOptions options) =>
        CompactRules.Check(width, height, format, bits, options);

    public unsafe IReadOnlyList<JpegWarning> Encode(
        PixelView pixels, OutputBuffer output, EncodeOptions options, CancellationToken cancellationToken)
    {
        options = CompactRules.Check(pixels.Width, pixels.Height, pixels.Format, pixels.BitsPerSample, options);
        fixed (byte* pinned = pixels.Pixels)
        {
            Encode(new PixelReader(pixels, options.ColorSpace == JpegColorSpace.Gray), output, options, cancellationToken);
        }

        return [];
    }

    /// <summary>The same from strips, which it may release as it goes.</summary>
    public void Encode(PixelStrips pixels, OutputBuffer output, EncodeOptions options, CancellationToken cancellationToken)
    {
        options = CompactRules.Check(pixels.Width, pixels.Height, pixels.Format, 8, options);
        Encode(new PixelReader(pixels, options.ColorSpace == JpegColorSpace.Gray), output, options, cancellationToken);
    }

    /// <summary>Steers each round of refinement toward the budget. Null if none ended within the window.</summary>
    private static byte[]? RefineWithin(CompactImage image, long budget, ResizableImage resizable, float strength)
    {
        float room = resizable.Levels.Most - strength, wanted = Math.Max((float)(SizeSearch.Aim * budget) - resizable.Overhead, 1);
        return new Refinement(image).Run((refinement, length) =>
        {
            bool isWanted = length <= budget && (length >= SizeSearch.Enough * budget || refinement.Strength >= room);
            float miss = Powers.Log2(Math.Max(length - resizable.Overhead, 1) / wanted);
            refinement.Strength = Math.Min(refinement.Strength - Math.Clamp(miss / resizable.Usual.Slope, -1, 1), room);
            return isWanted;
        });
    }

    private void Encode(PixelReader pixels, OutputBuffer output, EncodeOptions options, CancellationToken cancellationToken)
    {
        using var work = new Workspace(options.Threads, cancellationToken);
        var image = new CompactImage(work, pixels, options, effort, tuning);
        if (options.MaxBytes is { } budget)
        {
            var resizable = new ResizableImage(image, options);
            (byte[] file, float strength) = SizeSearch.Run(resizable, budget, cancellationToken);
            output.Write(image.Effort.Refinements == 0 ? file : RefineWithin(image, budget, resizable, strength) ?? file);
            return;
        }

        image.Fit(image.StrengthOf(options.Quality));
        if (image.Effort.Refinements == 0)
        {
            image.Write(output, isLast: true);
        }
        else
        {
            output.Write(new Refinement(image).Run((_, _) => true));
        }
    }
}
