using JpegIntDct.Colors;
using JpegIntDct.Frames;
using JpegIntDct.Sampling;
using JpegIntDct.Transforms.Scaled;

namespace JpegIntDct.Encoder;

/// <summary>How pixels become a frame's coefficients: their colour conversion, each component's downsampling, and the transform.</summary>
internal class InputLayout
{
    private readonly Downsampler[] _downsamplers = new Downsampler[Frame.MaxComponents];
    private readonly BlockShape[] _blocks = new BlockShape[Frame.MaxComponents];

    public Frame Frame { get; private set; } = null!;

    /// <summary>Pixels in a row. This and <see cref="Height"/> are the frame's, unless the DCT scales the whole image.</summary>
    public int Width { get; private set; }

    public int Height { get; private set; }

    public Dct Dct { get; private set; } = Dct.Accurate;

    public ColorConversion Color { get; private set; }

    public int RowBytes { get; private set; }

    /// <summary>Rows of pixels in an MCU row.</summary>
    public int McuHeight { get; private set; }

    /// <summary>How many rows above and below its own an MCU row depends on: 1 with smoothing, and otherwise 0.</summary>
    public int Reach { get; private set; }

    public ReadOnlySpan<Downsampler> Downsamplers => _downsamplers.AsSpan(0, Frame.Count);

    /// <summary>The samples, after its downsampler, that make one data unit of each component.</summary>
    public ReadOnlySpan<BlockShape> Blocks => _blocks;

    public int FirstRowFor(int mcuRow) => Math.Max((mcuRow * McuHeight) - Reach, 0);

    public int EndRowFor(int mcuRow) => Math.Min(((mcuRow + 1) * McuHeight) + Reach, Height);

    /// <summary>How many MCU rows the first <paramref name="rows"/> rows of pixels complete.</summary>
    public int McuRowsIn(int rows) => rows == Height ? Frame.McuRows : Math.Max(rows - Reach, 0) / McuHeight;

    public void Set(Frame frame, PixelFormat format, int pixelBits, EncodeOptions options) =>
        Set(frame, format, pixelBits, options, frame.Width, frame.Height, frame.UnitSize);

    /// <summary>
    /// Each block takes <paramref name="size"/> pixels each way. Unless that is the frame's block size, the DCT scales the image.
    /// </summary>
    public void Set(Frame frame, PixelFormat format, int pixelBits, EncodeOptions options, int width, int height, int size)
    {
        bool isInside = options.Downsampling == Downsampling.InsideDct && !frame.IsPredictive && options.Dct.IsStandardAt(frame.Precision);
        Color = new ColorConversion(frame.ColorSpace, frame.Precision, format, pixelBits) { Nudge = HasExactWeights(isInside) ? 1 : 0 };
        (Frame, Dct, Width, Height) = (frame, options.Dct, width, height);
        (RowBytes, McuHeight, Reach) = (width * format.BytesPerPixel(), frame.MaxV * size, 0);
        foreach (FrameComponent component in frame.Components)
        {
            BlockShape block = _blocks[component.Index] = isInside
                ? BlockShape.Of(frame, component, size, growsPastEight: true)
                : new(size, size);
            int across = frame.MaxH * size / (component.H * block.Width), down = McuHeight / (component.V * block.Height);
            var downsampler = new Downsampler(across, down, frame.IsPredictive ? 0 : options.Smoothing, frame.BytesPerSample == 2);
            _downsamplers[component.Index] = downsampler;
            Reach |= downsampler.IsSmoothing ? 1 : 0;
        }
    }

    /// <summary>Whether colour conversion takes the weights that come from more digits: see <see cref="YCbCr"/>.</summary>
    protected virtual bool HasExactWeights(bool downsamplesInsideDct) => downsamplesInsideDct;
}
