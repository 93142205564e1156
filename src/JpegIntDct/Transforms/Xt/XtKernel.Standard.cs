namespace JpegIntDct.Transforms.Xt;

/// <summary>.NET Standard has no vectors, so the definition runs.</summary>
internal static class XtKernel
{
    public const int GroupLength = 64;

    public static bool TryRunFixed(Span<int> blocks, bool forward) => false;

    public static bool TryRunLifting(Span<int> blocks, bool forward) => false;
}
