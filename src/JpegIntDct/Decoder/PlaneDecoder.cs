using System.Drawing;
using JpegIntDct.Decoder.Finishing;
using JpegIntDct.Frames;
using JpegIntDct.Plumbing;

namespace JpegIntDct.Decoder;

/// <summary>Takes a file to its components' samples, by building each as a grey image of its own.</summary>
internal static unsafe class PlaneDecoder
{
    /// <summary>Reads a whole file, whose input never waits.</summary>
    public static JpegPlanes Read(OpenedFile file)
    {
        (DecodeOptions options, Frame frame) = (file.Options, file.Frame);
        if (options.Region is not null || options.AutoOrient || options.Format?.IsGray() == false)
        {
            throw new ArgumentException("Planes are grey, whole and as stored: they take no region, no orientation and no colour format.");
        }

        if (FinishedRows.AreAskedBy(options))
        {
            throw new ArgumentException("Planes are as stored: they are not fitted to a box, nor converted to sRGB.");
        }

        Dct dct = RowDecoder.ChooseDct(options, file.Headers.Segments, file.Warnings);
        int size = OutputLayout.ScaledUnitSize(frame, options.ScaleEighths);
        var whole = new Size(Frame.DivideUp(frame.Width * size, frame.UnitSize), Frame.DivideUp(frame.Height * size, frame.UnitSize));
        options.Limits.CheckPixels((long)whole.Width * whole.Height, file.Headers.FrameOffset);
        CoefficientDecoder decoder = file.BeginScans(ringRows: 1);
        if (file.IsMultiScan && decoder.TryDecodeToEnd() && options.BlockSmoothing)
        {
            BlockSmoother.SmoothIfUseful(decoder, layout: null);
        }

        Plane[] planes = [.. frame.Components.ToArray().Select(component => new Plane(decoder, component, whole, options, dct))];
        for (int mcuRow = 0; mcuRow < frame.McuRows; mcuRow++)
        {
            decoder.TryDecodeRows(mcuRow + 1);
            foreach (Plane plane in planes)
            {
                plane.Build(mcuRow);
            }
        }

        decoder.TryDecodeToEnd();
        return new JpegPlanes(frame, whole.Width, whole.Height, [.. planes.Select(plane => plane.Finish())])
        {
            Metadata = new JpegMetadata(file.Headers.Segments),
            Warnings = file.Warnings.ToList(),
        };
    }

    private sealed class Plane
    {
        private readonly OutputLayout _layout = new();
        private readonly PixelBuilder _builder = new();
        private readonly BlockStore[] _store;
        private readonly byte[] _samples;
        private readonly int _rowsInMcu;

        public Plane(CoefficientDecoder decoder, FrameComponent component, Size whole, DecodeOptions options, Dct dct)
        {
            OpenedFile file = decoder.File;
            Frame frame = file.Frame,
                alone = new() { Process = frame.Process, Precision = frame.Precision, ColorSpace = JpegColorSpace.Gray };
            alone.BlockSize = frame.BlockSize;
            alone.SetComponents([new JpegComponent(0, 1, 1, 0)]);
            alone.SetSize(component.WidthInUnits * frame.UnitSize, component.HeightInUnits * frame.UnitSize);
            alone[0].Table = component.Table;

            // With sampling that does not divide the largest, rounding can ask for a sample more than the blocks have.
            int size = OutputLayout.ScaledUnitSize(frame, options.ScaleEighths);
            int width = Math.Min(Frame.DivideUp(whole.Width * component.H, frame.MaxH), component.WidthInUnits * size);
            int height = Math.Min(Frame.DivideUp(whole.Height * component.V, frame.MaxV), component.HeightInUnits * size);
            _layout.Set(alone, options with { Region = new Rectangle(0, 0, width, height) }, dct, file.Headers.FrameOffset);
            (_store, _samples, _rowsInMcu) =
                ([decoder.Stores[component.Index]], OneShotDecoder.NewPixels(_layout, file.Headers.FrameOffset), component.V * size);
            _builder.Begin(_layout);
        }

        public void Build(int mcuRow)
        {
            fixed (byte* start = _samples)
            {
                int end = Math.Min((mcuRow + 1) * _rowsInMcu, _layout.Region.Height);
                _builder.Build(_store, mcuRow * _rowsInMcu, end, new PinnedRows(start, _samples.Length, _layout.RowBytes, 0));
            }
        }

        public PixelImage Finish()
        {
            _builder.Release();
            return new PixelImage(_samples, _layout.Region.Width, _layout.Region.Height, _layout.Format)
            {
                BitsPerSample = _layout.BitsPerSample,
            };
        }
    }
}
