using System.Drawing;
using JpegIntDct.Vocabulary;

namespace JpegIntDct.Resizing;

/// <summary>What fitting does along one axis of the stored image.</summary>
/// <param name="Start">The first pixel that is used.</param>
/// <param name="Length">How many are used.</param>
/// <param name="Shrunk">How many they become.</param>
/// <param name="Skip">How many of those are cut off before the output starts.</param>
/// <param name="Count">How many the output has.</param>
internal readonly record struct FitAxis(int Start, int Length, int Shrunk, int Skip, int Count)
{
    /// <summary>Pixels of the image to one of the output.</summary>
    public double Step => (double)Length / Shrunk;
}

/// <summary>The geometry of fitting an image to a box.</summary>
internal readonly record struct FitPlan(FitAxis X, FitAxis Y)
{
    public bool Shrinks => X.Shrunk < X.Length || Y.Shrunk < Y.Length;

    public bool Crops => X.Count < X.Shrunk || Y.Count < Y.Shrunk;

    /// <summary>The pixels to give, if the plan does not shrink them.</summary>
    public Rectangle Window => new(X.Start + X.Skip, Y.Start + Y.Skip, X.Count, Y.Count);

    /// <summary>The part that the crop keeps, in fractions of the width and the height.</summary>
    public RectangleF Kept => new((float)X.Skip / X.Shrunk, (float)Y.Skip / Y.Shrunk, (float)X.Count / X.Shrunk, (float)Y.Count / Y.Shrunk);

    /// <summary>The same plan, for rows that hold only the pixels that are used.</summary>
    public FitPlan FromOrigin => new(X with { Start = 0 }, Y with { Start = 0 });

    /// <summary>Plans for a part of the stored image, which is to fit the box once <paramref name="turn"/> has made it upright.</summary>
    public static FitPlan For(Rectangle source, Size box, FitMode mode, Turn turn)
    {
        (long boxWidth, long boxHeight) = turn.Swap(box.Width, box.Height);
        (bool mirrorsX, bool mirrorsY) = turn.Swap(turn.MirrorsX, turn.MirrorsY);
        bool isWidthTighter = boxWidth * source.Height <= boxHeight * source.Width;
        (long over, long under) = isWidthTighter == (mode == FitMode.Inside) ? (boxWidth, source.Width) : (boxHeight, source.Height);
        over = Math.Min(over, under);

        FitAxis Axis(int start, int length, long side, bool isMirrored)
        {
            int shrunk = (int)Math.Max(1, ((length * over) + (under / 2)) / under), count = (int)Math.Min(shrunk, side);

            // An odd pixel is cut from the upright image's right or bottom.
            return new FitAxis(start, length, shrunk, (shrunk - count + (isMirrored ? 1 : 0)) / 2, count);
        }

        return new FitPlan(Axis(source.X, source.Width, boxWidth, mirrorsX), Axis(source.Y, source.Height, boxHeight, mirrorsY));
    }

    public static Size CheckBox(Size box, string name) => box is { Width: > 0, Height: > 0 }
        ? box
        : throw new ArgumentOutOfRangeException(name, box, "Both sides of the box must be at least 1. For no bound, give int.MaxValue.");
}
