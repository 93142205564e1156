namespace JpegIntDct.Conformance;

/// <summary>What to test transforms with. Random, extreme and worst-case blocks are always used.</summary>
public sealed record ConformanceOptions
{
    /// <summary>
    /// Qualities from 1 to 100, which stand for <see cref="StandardTables.Luminance"/>.
    /// Null gives 50, 75, 90 and 100, unless there are <see cref="Tables"/>.
    /// </summary>
    public IReadOnlyList<int>? Qualities { get; init; }

    /// <summary>Quantization tables to test after those of <see cref="Qualities"/>.</summary>
    public IReadOnlyList<QuantizationTable> Tables { get; init => field = value ?? throw new ArgumentNullException(nameof(Tables)); } = [];

    /// <summary>Images whose luma is tested and gives the PSNR. With none, a small drawn picture stands in.</summary>
    public IReadOnlyList<(string Name, PixelImage Image)> Images
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Images));
    } = [];

    /// <summary>Bits in a sample: 8 or 12.</summary>
    public int Precision
    {
        get;
        init => field =
            value is 8 or 12 ? value : throw new ArgumentOutOfRangeException(nameof(Precision), value, "Precision must be 8 or 12.");
    } = 8;

    /// <summary>How many transforms to test at once. The report does not depend on it.</summary>
    public int Threads
    {
        get;
        init => field = value >= 1 ? value : throw new ArgumentOutOfRangeException(nameof(Threads), value, "Threads must be at least 1.");
    } = 1;
}
