using JpegIntDct.Lossless.Coding;
using JpegIntDct.Lossless.Graphics;
using JpegIntDct.Lossless.Photo;

namespace JpegIntDct.Lossless.Strips;

/// <summary>What the encoder decides about a strip, and the decoder reads.</summary>
/// <param name="Colors">The levels of the colour channels.</param>
/// <param name="Alpha">The levels of alpha; null without it.</param>
/// <param name="Cells">Which cells are graphics.</param>
/// <param name="IsGray">Whether the second and third channels equal the first.</param>
/// <param name="PredictsFromBase">
/// Whether the first channel's initial prediction is the base's sample, or else comes from its neighbours.
/// </param>
internal sealed record StripPlan(Levels Colors, Levels? Alpha, CellMap Cells, bool IsGray, bool PredictsFromBase);

/// <summary>Codes the parts of a strip in the format's order. The encoder and the decoder share it.</summary>
internal static class StripCoder
{
    /// <summary>Restores a strip's pixels from its coded form. Damaged data gives wrong pixels, and no exception.</summary>
    public static void Decode(ReadOnlyMemory<byte> data, SampleLayout layout, PixelView basePixels, Span<byte> pixels)
    {
        using var samples = new StripSamples(layout, basePixels.Width, basePixels.Height);
        var decoder = new RangeDecoder(data);
        StripPlan plan = Code(ref decoder, null, samples, basePixels);
        plan.Colors.ToValues(samples.Colors);
        plan.Alpha?.ToValues(samples.Alpha);
        samples.Merge(pixels);
    }

    /// <summary>Codes the plan, which the decoder passes as null, and then the samples as ranks.</summary>
    public static StripPlan Code<TCoder>(ref TCoder coder, StripPlan? plan, StripSamples samples, PixelView basePixels)
        where TCoder : struct, IRangeCoder
    {
        SampleLayout layout = samples.Layout;
        Levels colors = Levels.Code(ref coder, plan?.Colors, layout.Largest);
        Levels? alpha = layout.Format.HasAlpha() ? Levels.Code(ref coder, plan?.Alpha, layout.Largest) : null;
        CellMap cells = plan?.Cells ?? new CellMap(samples.Width, samples.Rows);
        cells.Code(ref coder);
        AdaptiveBit gray = default, fromBase = default;
        plan = new StripPlan(
            colors, alpha, cells, coder.Code(ref gray, plan?.IsGray ?? false), coder.Code(ref fromBase, plan?.PredictsFromBase ?? false));

        if (cells.Graphics > 0)
        {
            using var graphics = new GraphicCoder(samples, colors, alpha);
            graphics.Code(ref coder, basePixels, cells);
        }

        if (cells.Graphics < cells.Cells)
        {
            CodePhotograph(ref coder, plan, samples, basePixels);
        }

        return plan;
    }

    private static void CodePhotograph<TCoder>(ref TCoder coder, StripPlan plan, StripSamples samples, PixelView basePixels)
        where TCoder : struct, IRangeCoder
    {
        SampleLayout layout = samples.Layout;
        using var planes = new WorkPlanes(samples.Width, samples.Rows);
        ushort[] ranksOfBase = plan.Colors.RanksOfBase(layout.White);
        for (int channel = 0; channel < layout.Channels; channel++)
        {
            bool isColor = channel < layout.Colors;
            int slot = channel % 3, max = (isColor ? plan.Colors : plan.Alpha!).Max;
            if (slot > 0 && plan.IsGray)
            {
                samples[0].CopyTo(samples[channel]);
            }
            else if (max > 0)
            {
                PlaneLoader.Load(
                    planes, slot, basePixels, layout.PositionOf(channel), isColor ? ranksOfBase : [], PlaneCoder.ShiftFor(max));
                var channelCoder = new PlaneCoder(planes, slot, isColor && slot == 0 && plan.PredictsFromBase, max);
                channelCoder.Code(ref coder, samples[channel], slot > 0 ? samples[0] : [], plan.Cells);
            }
        }
    }
}
