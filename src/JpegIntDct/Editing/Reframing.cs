using System.Drawing;
using JpegIntDct.Vectors;
using JpegIntDct.Vocabulary;

namespace JpegIntDct.Editing;

/// <summary>
/// The edits that make a new image from the blocks of the old: turning, cropping, extending, rolling and dropping colour.
/// </summary>
internal static class Reframing
{
    /// <summary>Stands for a block with no source.</summary>
    private const int None = -1;

    public static JpegCoefficients Apply(JpegCoefficients source, EditPlan plan)
    {
        Turn turn = plan.Turn;
        JpegCoefficients target = new(
            plan.Window.Width,
            plan.Window.Height,
            plan.DropsColor ? JpegColorSpace.Gray : source.ColorSpace,
            plan.Components,
            [.. source.Planes.Take(plan.Components.Length).Select(plane => BlockTurn.Of(turn.Transposes, false, false).Apply(plane.Table))],
            source.Precision);

        (Rectangle window, Size mcu, Size turned) = (plan.Window, plan.Mcu, plan.Turned);
        var across = new Axis(
            window.X / mcu.Width, turned.Width / mcu.Width, plan.Roll.Width, turn.MirrorsX, window.Width > turned.Width);
        var down = new Axis(
            window.Y / mcu.Height, turned.Height / mcu.Height, plan.Roll.Height, turn.MirrorsY, window.Height > turned.Height);
        for (int c = 0; c < target.Planes.Count; c++)
        {
            Move(source.Planes[c], target.Planes[c], turn.Transposes, across, down);
            if (across.Extends)
            {
                FillSides(target.Planes[c], across, plan.Area!.X.Fill);
            }
        }

        return target;
    }

    [MethodImpl(Jit.Kernel)]
    private static void Move(CoefficientPlane source, CoefficientPlane target, bool transposes, Axis across, Axis down)
    {
        (int From, bool Mirrored)[] columns =
            [.. Enumerable.Range(0, target.WidthInBlocks).Select(x => across.Source(x, target.Component.HorizontalSampling))];
        ReadOnlySpan<short> blocks = source.Store.All;
        (int columnStep, int rowStep) = transposes ? (source.Store.RowLength, 64) : (64, source.Store.RowLength);
        for (int y = 0; y < target.HeightInBlocks; y++)
        {
            (int fromY, bool mirroredY) = down.Source(y, target.Component.VerticalSampling);
            Span<short> row = target.Row(y);
            for (int x = 0; x < columns.Length && fromY != None; x++)
            {
                if (columns[x].From != None)
                {
                    BlockTurn.Of(transposes, columns[x].Mirrored, mirroredY)
                        .Apply(blocks[((columns[x].From * columnStep) + (fromY * rowStep))..], row[(64 * x)..]);
                }
            }
        }
    }

    private static void FillSides(CoefficientPlane plane, Axis across, Fill fill)
    {
        int start = -across.Start * plane.Component.HorizontalSampling, end = start + (across.Whole * plane.Component.HorizontalSampling);
        for (int y = 0; y < plane.HeightInBlocks && end > start; y++)
        {
            Wiping.FillAround(plane.Row(y), start, end, fill);
        }
    }

    /// <summary>One direction of the result, in MCUs.</summary>
    /// <param name="Start">Where the result starts in the turned image.</param>
    /// <param name="Whole">The turned image's whole MCUs. A partial one after them cannot move.</param>
    /// <param name="Shift">How far to roll.</param>
    /// <param name="Mirrors">Whether the direction is reversed.</param>
    /// <param name="Extends">Whether the result is larger than the image, whose partial MCU would then show its padding.</param>
    private readonly record struct Axis(int Start, int Whole, int Shift, bool Mirrors, bool Extends)
    {
        /// <summary>Where a block comes from, in a component with this many blocks to an MCU.</summary>
        public (int From, bool Mirrored) Source(int block, int sampling)
        {
            int at = block + (Start * sampling), whole = Whole * sampling;
            if (at < 0 || at >= whole)
            {
                return (Extends ? None : at, false);
            }

            at = (at + whole - (Shift % Whole * sampling)) % whole;
            return (Mirrors ? whole - 1 - at : at, Mirrors);
        }
    }
}
