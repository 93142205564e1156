using JpegIntDct.Decoder;
using JpegIntDct.Frames;
using JpegIntDct.Plumbing;
using JpegIntDct.Transforms.Scaled;

namespace JpegIntDct.Compatibility;

/// <summary>
/// Turns the blocks of a <see cref="SteppedDecoder"/> into rows, one at a time and in as many passes as the caller likes.
/// </summary>
internal sealed unsafe class SteppedOutput(SteppedDecoder input) : IDisposable
{
    private readonly PixelBuilder _builder = new();
    private readonly BlockStore[] _copies = [new(), new(), new(), new()];
    private OutputLayout _layout = new();
    private BlockStore[] _shown = [];

    public int Width => _layout.Region.Width;

    /// <summary>Whether the scans so far leave something for block smoothing to estimate.</summary>
    public bool CanSmooth => BlockSmoother.IsUseful(input.Frame, input.Progression);

    public void Dispose()
    {
        _builder.Release();
        Array.ForEach(_copies, copy => copy.Release());
    }

    /// <summary>Lays out a pass that gives pixels.</summary>
    public void BeginRows(DecodeOptions options, Dct dct, bool likeLibjpeg9)
    {
        _layout = likeLibjpeg9 ? new Libjpeg9OutputLayout() : new OutputLayout();
        _layout.Set(input.Frame, options, dct, 0);
        _builder.Begin(_layout);
    }

    /// <summary>Chooses the blocks that the pass shows. Where later scans build on the file's own, smoothing must work on a copy.</summary>
    public void Show(bool smooths, bool onCopy)
    {
        _shown = smooths && onCopy ? _copies : input.Blocks.Stores;
        foreach (FrameComponent component in smooths ? input.Frame.Components : [])
        {
            (BlockStore own, BlockStore store) = (input.Blocks.Stores[component.Index], _shown[component.Index]);
            if (store != own)
            {
                store.Rent(own.RowLength, own.Rows);
                own.All.CopyTo(store.All);
            }

            BlockSmoother.Smooth(input.Blocks, component, 0, store);
        }
    }

    /// <inheritdoc cref="OutputLayout.LastMcuRowFor"/>
    public int LastMcuRowFor(int y) => _layout.LastMcuRowFor(y);

    public void BuildRow(int y, Span<byte> pixels)
    {
        fixed (byte* start = pixels)
        {
            _builder.Build(_shown, y, y + 1, new PinnedRows(start, pixels.Length, 0, y));
        }
    }

    /// <summary>Gives the samples of one row of a component's blocks, as its inverse DCT leaves them, in rows without gaps.</summary>
    public void BuildRaw(FrameComponent component, int y, (int Width, int Height) block, Dct dct, Span<byte> samples) =>
        new BlockShape(block.Width, block.Height).InverseRow(
            dct, _shown[component.Index].Row(y)[..(64 * component.WidthInUnits)], samples, component.WidthInUnits * block.Width,
            component.Table ?? QuantizationTable.Ones, 8);
}
