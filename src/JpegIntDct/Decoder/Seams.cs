using JpegIntDct.Plumbing;

namespace JpegIntDct.Decoder;

/// <summary>
/// Builds the two rows of pixels on either side of a border between MCU rows that different threads have. Upsampling mixes samples
/// from both sides there. So each thread leaves a copy of its <i>edge</i>, and the second to come builds the pixels.
/// </summary>
/// <remarks>A border has the number of the MCU row below it.</remarks>
internal sealed class Seams(ParallelScan.Target target)
{
    private readonly SampleRows?[] _waiting = new SampleRows?[target.Layout.Lag > 0 ? target.Layout.Frame.McuRows : 0];

    /// <summary>Whether a border has pixels to build.</summary>
    public bool Has(int border) => border > 0 && border < _waiting.Length && Top(border) < Bottom(border);

    /// <summary>The first row of pixels below a border that does not depend on the MCU row above.</summary>
    public int RowAfter(int border) => target.Layout.RowsBefore(border) + (border > 0 ? 2 * target.Layout.Lag : 0);

    /// <summary>Takes over one side's edge; null if the border has no pixels. What the builder has loaded may be lost.</summary>
    public void Add(int border, SampleRows? edge, bool isAbove, PixelBuilder builder)
    {
        if (edge is not null && Interlocked.Exchange(ref _waiting[border], edge) is { } other)
        {
            builder.BuildBetween(isAbove ? edge : other, isAbove ? other : edge, border, Top(border), Bottom(border), target.Pixels);
            other.Release();
            edge.Release();
        }
    }

    /// <summary>Gives back the edges that no other side came for.</summary>
    public void Release() => Array.ForEach(_waiting, edge => edge?.Release());

    private int Top(int border) => Math.Max(target.Top, target.Layout.RowsBefore(border));

    private int Bottom(int border) => Math.Min(target.Bottom, RowAfter(border));
}
