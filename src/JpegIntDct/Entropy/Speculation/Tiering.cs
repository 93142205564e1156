namespace JpegIntDct.Entropy.Speculation;

/// <summary>
/// The speculative decoder has a cost at its first use: a megabyte of fresh memory, and unless it is precompiled, about as long to
/// compile as a dozen photographs take to decode. So a process decodes its first few serially, and one that needs no more never pays.
/// The results are the same either way.
/// </summary>
internal static class Tiering
{
    /// <summary>It starts at about ten megapixels of 4:2:0.</summary>
    private static long _serialBlocksLeft = 250_000;

    /// <summary>Counts a scan of so many blocks, and says whether it may be decoded speculatively.</summary>
    public static bool AllowsSpeculation(long blocks) => _serialBlocksLeft <= 0 || Interlocked.Add(ref _serialBlocksLeft, -blocks) <= 0;

    /// <summary>For tests, which must know which decoder they run.</summary>
    public static void SpeculateFromNowOn() => _serialBlocksLeft = 0;
}
