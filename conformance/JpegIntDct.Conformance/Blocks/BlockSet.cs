namespace JpegIntDct.Conformance;

/// <summary>Blocks of 64 samples, centred on zero, and where they are from.</summary>
internal sealed record BlockSet(string Name, short[] Samples, bool IsImage = false)
{
    private const int RunLength = 64 * 256;

    /// <summary>The blocks in pieces that stay in the cache.</summary>
    public IEnumerable<ReadOnlyMemory<short>> Runs()
    {
        for (int start = 0; start < Samples.Length; start += RunLength)
        {
            yield return Samples.AsMemory(start, Math.Min(RunLength, Samples.Length - start));
        }
    }
}
