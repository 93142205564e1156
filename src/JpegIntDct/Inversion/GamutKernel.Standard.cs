namespace JpegIntDct.Inversion;

/// <summary>.NET Standard has no vectors, so the definition runs.</summary>
internal static class GamutKernel
{
    public static bool TryRun(GamutJob job, Tiles rgb, Tiles components, Tiles bounds, int left, int right, int height) => false;
}
