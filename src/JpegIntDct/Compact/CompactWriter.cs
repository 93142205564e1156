using JpegIntDct.Compact.Quantizing;
using JpegIntDct.Encoder;
using JpegIntDct.Frames;
using JpegIntDct.Plumbing;

namespace JpegIntDct.Compact;

/// <summary>Quantizes a fitted image and codes it, a few MCU rows at a time, so that its levels stay in the cache.</summary>
internal static class CompactWriter
{
    /// <summary>The pixels to quantize at a time with more than one thread: enough to share out.</summary>
    private const int PixelsForThreads = 1 << 19;

    public static void Write(CompactImage image, OutputBuffer output)
    {
        ComponentQuantizer[] components = image.Components;
        EncodeOptions options = Describe(image);
        var file = new CoefficientEncoder();
        Frame frame = file.Frame;
        FramePlanner.ForPixels(frame, image.Pixels.Width, image.Pixels.Height, PixelFormat.Rgb24, 8, options);
        int atOnce = options.Threads == 1 ? 1 : Math.Clamp(PixelsForThreads / (frame.Width * 8 * frame.MaxV), 1, frame.McuRows);
        BlockStore[] stores = [new(), new(), new(), new()];
        try
        {
            file.Begin(output, options, options.Metadata ?? JpegMetadata.Empty, Dct.Accurate);
            foreach (FrameComponent component in frame.Components)
            {
                stores[component.Index].Rent(component.RowLength, atOnce * component.V);
            }

            int first = 0, count = 0;
            Action<int> quantize = i => Quantize(components, frame, first + i, stores);
            Action<int> code = scan => file.Encode(scan, stores, first, first + count);
            for (; first < frame.McuRows; first += atOnce)
            {
                count = Math.Min(atOnce, frame.McuRows - first);
                image.Work.For(count, quantize);
                image.Work.For(file.ScanCount, code);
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

    private static void Quantize(ComponentQuantizer[] components, Frame frame, int mcuRow, BlockStore[] stores)
    {
        foreach (FrameComponent component in frame.Components)
        {
            for (int y = mcuRow * component.V; y < Math.Min((mcuRow + 1) * component.V, component.HeightInUnits); y++)
            {
                components[component.Index].Quantize(y, stores[component.Index].Row(y));
            }

            BlockMaker.AddDummies(frame, component, stores[component.Index], mcuRow);
        }
    }
}
