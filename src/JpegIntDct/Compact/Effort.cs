namespace JpegIntDct.Compact;

/// <summary>How much work each <see cref="CompactEffort"/> does.</summary>
/// <param name="Sample">The share of tiles to fit to, and their least and greatest number.</param>
/// <param name="Searches">For each round of fitting, how many octaves a step may move.</param>
/// <param name="DcTrials">How many DC steps to try.</param>
/// <param name="OvershootRounds">The rounds of <see cref="Quantizing.Overshoot"/>.</param>
/// <param name="Refinements">How many times to decode, measure and correct.</param>
/// <param name="SplitsBits">Whether dense images get scans of successive approximation, which take longer to code.</param>
/// <param name="IsJoint">Whether the <see cref="Quantizing.JointQuantizer"/> chooses the levels. Refinement does the same job.</param>
internal sealed record Effort(
    (int Share, int Least, int Most) Sample, float[] Searches, int DcTrials, int OvershootRounds, int Refinements, bool SplitsBits = true,
    bool IsJoint = false)
{
    private static readonly Effort Fast = new((16, 16, 48), [0.5f], 5, 1, 0, SplitsBits: false);
    private static readonly Effort Normal = new((3, 24, 192), [0, 0.5f, 0.2f], 9, 6, 0, IsJoint: true);
    private static readonly Effort Best = new((1, 1, 1024), [0, 0.6f, 0.2f, 0], 15, 12, 19);

    public static Effort Of(CompactEffort effort) => effort switch
    {
        CompactEffort.Fast => Fast,
        CompactEffort.Normal => Normal,
        _ => Best,
    };
}
