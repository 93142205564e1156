using JpegIntDct.Plumbing;

namespace JpegIntDct.Compact.Budgets;

/// <summary>A compact image as <see cref="SizeSearch"/> sees it. A level is a strength.</summary>
internal sealed class ResizableImage(CompactImage image, EncodeOptions options) : IResizable
{
    /// <summary>The headers and tables of a file, roughly.</summary>
    private const int Headers = 400;

    /// <summary>With the tables held still, the weights must change so much more for the same change in size.</summary>
    private const float Leverage = 2.5f;

    private float? _fitted;
    private int _trials;

    public (float Least, float Most) Levels => (image.StrengthOf(1), image.StrengthOf(options.GivenQuality ?? 100));

    public (float Level, float Slope) Usual => (image.StrengthOf(80), 0.31f);

    public long Overhead { get; } = Headers + SizeSearch.BytesOf(options.Metadata);

    public float Estimate(float level) => image.Estimate(level);

    /// <summary>
    /// Near the level that the tables were fitted for, only the weights change. That is quicker, and the size then moves smoothly,
    /// where another table or sampling could make it jump over the window.
    /// </summary>
    public void Write(float level, OutputBuffer output)
    {
        if (_fitted is not { } fitted || level <= Levels.Least || level >= Levels.Most || (Math.Abs(level - fitted) > 0.3f && _trials < 4))
        {
            image.Fit(level);
            _fitted = level;
        }

        _trials++;
        image.SetGain(Leverage * (level - _fitted.Value));
        image.Write(output);
    }
}
