using JpegIntDct.Compact.Planes;
using JpegIntDct.Compact.Quantizing;
using JpegIntDct.Encoder;
using JpegIntDct.Frames;
using JpegIntDct.Plumbing;

namespace JpegIntDct.Compact;

/// <summary>Quantizes a fitted image and codes it, a few MCU rows at a time, so that its levels stay in the cache.</summary>
internal sealed class CompactWriter
{
    /// <summary>The bands to make at a time with more than one thread: enough to share out.</summary>
    private const int BandsForThreads = 4;

    private readonly CompactImage _image;
    private readonly int _bandRows;

    public CompactWriter(CompactImage image)
    {
        _image = image;
        int down = image.Components[^1].Sampling.Down;
        _bandRows = Workspace.BandRows(image.Components.Sum(component => 64 * component.Targets.Across * down / component.Sampling.Down));
        McuRowsAtOnce = image.Work.Threads == 1 ? _bandRows : BandsForThreads * _bandRows;
    }

    /// <summary>How many MCU rows the components must have room for.</summary>
    public int McuRowsAtOnce { get; }

    /// <param name="output">Gets the file.</param>
    /// <param name="load">Puts a band of MCU rows into the components; null if they hold all.</param>
    /// <param name="isLast">Whether to give up the image on the way, so that its memory can take the symbols and the bytes.</param>
    public void Write(OutputBuffer output, Action<int, int>? load, bool isLast)
    {
        CompactImage image = _image;
        EncodeOptions options = Describe(image);
        var file = new CoefficientEncoder();
        Frame frame = file.Frame;
        FramePlanner.ForPixels(frame, image.Pixels.Width, image.Pixels.Height, PixelFormat.Rgb24, 8, options);
        BlockStore[] stores = [new(), new(), new(), new()];
        try
        {
            file.Begin(output, options, options.Metadata ?? JpegMetadata.Empty, Dct.Accurate);
            int atOnce = Math.Min(McuRowsAtOnce, frame.McuRows), first = 0, end = 0;
            foreach (FrameComponent component in frame.Components)
            {
                stores[component.Index].Rent(component.RowLength, atOnce * component.V);
            }

            Action<int> quantize = band =>
            {
                int top = first + (band * _bandRows), bottom = Math.Min(top + _bandRows, end);
                load?.Invoke(top, bottom);
                using JointQuantizer? joint = image.Source.Light is { } light ? new(image.Components, light, image.Tuning) : null;
                for (int mcuRow = top; mcuRow < bottom; mcuRow++)
                {
                    if (joint is null)
                    {
                        QuantizeSeparately(image.Components, frame, mcuRow, stores);
                    }
                    else
                    {
                        joint.Quantize(mcuRow, stores);
                    }

                    foreach (FrameComponent component in frame.Components)
                    {
                        BlockMaker.AddDummies(frame, component, stores[component.Index], mcuRow);
                    }
                }
            };
            Action<int> code = scan => file.Encode(scan, stores, first, end);
            for (; first < frame.McuRows; first = end)
            {
                end = Math.Min(first + atOnce, frame.McuRows);
                image.Work.For(Frame.DivideUp(end - first, _bandRows), quantize);

                // The next band looks back at the last row of MCUs.
                image.Pixels.ReleaseAbove(isLast ? 8 * frame.MaxV * (end - 1) : 0);
                image.Work.For(file.ScanCount, code);
            }

            if (isLast)
            {
                image.Work.Dispose();
            }

            file.Finish();
        }
        finally
        {
            file.Release();
            Array.ForEach(stores, store => store.Release());
        }
    }

    private static EncodeOptions Describe(CompactImage image)
    {
        (ComponentQuantizer[] components, EncodeOptions options) = (image.Components, image.Options);
        (int across, int down) = components[^1].Sampling;
        var headers = new JpegComponent[components.Length];
        var tables = new QuantizationTable[components.Length];
        for (int c = 0; c < components.Length; c++)
        {
            (headers[c], tables[c]) = (new(c + 1, c == 0 ? across : 1, c == 0 ? down : 1, c), components[c].Table());
        }

        return options with
        {
            Components = headers,
            QuantizationTables = tables,
            Scans = options.Scans ?? (options.Progressive ? ScanScripts.Progression(image.Pixels.IsGray, image.IsDense) : null),
            OptimizeHuffman = true,
        };
    }

    private static void QuantizeSeparately(ComponentQuantizer[] components, Frame frame, int mcuRow, BlockStore[] stores)
    {
        foreach (FrameComponent component in frame.Components)
        {
            for (int y = mcuRow * component.V; y < Math.Min((mcuRow + 1) * component.V, component.HeightInUnits); y++)
            {
                components[component.Index].Quantize(y, stores[component.Index].Row(y));
            }
        }
    }
}
