namespace JpegIntDct;

/// <summary>Bounds on what a file may cost. Each is checked before the memory is taken or the work is done.</summary>
public sealed record JpegLimits
{
    /// <summary>Limits above any real use.</summary>
    public static JpegLimits Default { get; } = new();

    /// <summary>The most pixels in an image, before or after scaling. 512 megapixels unless set.</summary>
    public long MaxPixels { get; init; } = 512_000_000;

    /// <summary>The most bytes of working memory, not counting the caller's pixels. 4 GiB unless set.</summary>
    public long MaxMemory { get; init; } = 4L << 30;

    /// <summary>The most scans in a file. 500 unless set.</summary>
    public int MaxScans { get; init; } = 500;

    /// <summary>The most bytes of metadata in a file. 64 MiB unless set.</summary>
    public long MaxMetadata { get; init; } = 64 << 20;

    /// <summary>For reading back a file that was just written.</summary>
    internal static JpegLimits None { get; } = new()
    {
        MaxPixels = long.MaxValue,
        MaxMemory = long.MaxValue,
        MaxScans = int.MaxValue,
        MaxMetadata = long.MaxValue,
    };

    internal void CheckPixels(long pixels, long offset) => Check(pixels, MaxPixels, "pixels", nameof(MaxPixels), offset);

    internal void CheckMemory(long bytes, long offset) => Check(bytes, MaxMemory, "bytes of working memory", nameof(MaxMemory), offset);

    internal void CheckScans(int scans, long offset) => Check(scans, MaxScans, "scans or more", nameof(MaxScans), offset);

    /// <summary>
    /// A few bytes can make a scan pass over every block, or an arithmetic decoder run for long. So work that the file's length
    /// does not pay for is held to about that of a blank picture of <see cref="MaxPixels"/>. A step is about one arithmetic decision.
    /// </summary>
    internal void CheckWork(long steps, long offset)
    {
        const int StepsPerByte = 4096, StepsPerPixel = 8, AlwaysAllowed = 1 << 24;
        if ((steps - AlwaysAllowed - (offset * StepsPerByte)) / StepsPerPixel > MaxPixels)
        {
            throw new JpegLimitException(
                $"The file asks for far more work than its {offset} bytes so far can hold, " +
                $"and than the limit ({nameof(MaxPixels)}) of {MaxPixels} allows.",
                offset,
                nameof(MaxPixels));
        }
    }

    internal void CheckMetadata(long bytes, long offset) =>
        Check(bytes, MaxMetadata, "bytes of metadata or more", nameof(MaxMetadata), offset);

    private static void Check(long amount, long most, string unit, string limit, long offset)
    {
        if (amount > most)
        {
            throw new JpegLimitException($"The image takes {amount} {unit}, and the limit ({limit}) is {most}.", offset, limit);
        }
    }
}
