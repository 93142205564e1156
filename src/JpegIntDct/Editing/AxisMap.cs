namespace JpegIntDct.Editing;

/// <summary>
/// Where one direction of an edited picture lies in the turned original. All measures are fractions of the original's side.
/// </summary>
/// <param name="Start">Where the result starts.</param>
/// <param name="Length">How much of the side it shows.</param>
/// <param name="Strip">
/// The partial MCU of a mirrored side. A true mirror image would start with it, but it stays at the far end, or is trimmed off.
/// </param>
internal readonly record struct AxisMap(double Start, double Length, double Strip = 0)
{
    /// <summary>Where the result starts in a true mirror image.</summary>
    public double TrueStart => Start + Strip;

    /// <summary>Whether the result shows a misplaced strip.</summary>
    public bool ShowsStrip => Strip > 0 && TrueStart + Length > 1 + 1e-9;

    /// <summary>From pixels. <paramref name="unit"/> is the length of an MCU if the side is mirrored, and otherwise 1.</summary>
    public static AxisMap Of(int start, int length, int side, int unit) =>
        new((double)start / side, (double)length / side, (double)(side % unit) / side);

    /// <summary>The place in a true mirror image of a place in the result, which is a fraction of the result.</summary>
    public double Source(double place) => Start + (place * Length) is var at && (Strip == 0 || at < 1 - Strip) ? at + Strip : 1 - at;
}
