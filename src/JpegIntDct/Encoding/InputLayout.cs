namespace JpegIntDct;

/// <summary>How pixels become a frame's coefficients: their colour conversion, each component's downsampling, and the transform.</summary>
internal sealed class InputLayout
{
    private readonly Downsampler[] _downsamplers = new Downsampler[Frame.MaxComponents];

    public Frame Frame { get; private set; } = null!;

    public Dct Dct { get; private set; } = Dct.Accurate;

    public ColorConversion Color { get; private set; }

    public int RowBytes { get; private set; }

    /// <summary>Rows of pixels in an MCU row.</summary>
    public int McuHeight { get; private set; }

    /// <summary>How many rows above and below its own an MCU row depends on: 1 with smoothing, and otherwise 0.</summary>
    public int Reach { get; private set; }

    public ReadOnlySpan<Downsampler> Downsamplers => _downsamplers.AsSpan(0, Frame.Count);

    public int FirstRowFor(int mcuRow) => Math.Max((mcuRow * McuHeight) - Reach, 0);

    public int EndRowFor(int mcuRow) => Math.Min(((mcuRow + 1) * McuHeight) + Reach, Frame.Height);

    /// <summary>How many MCU rows the first <paramref name="rows"/> rows of pixels complete.</summary>
    public int McuRowsIn(int rows) => rows == Frame.Height ? Frame.McuRows : Math.Max(rows - Reach, 0) / McuHeight;

    public void Set(Frame frame, PixelFormat format, int pixelBits, EncodeOptions options)
    {
        (Frame, Dct, Color) = (frame, options.Dct, new ColorConversion(frame.ColorSpace, frame.Precision, format, pixelBits));
        (RowBytes, McuHeight, Reach) = (frame.Width * format.BytesPerPixel(), frame.MaxV * frame.UnitSize, 0);
        foreach (FrameComponent component in frame.Components)
        {
            var downsampler = new Downsampler(frame.MaxH / component.H, frame.MaxV / component.V, frame.IsLossless ? 0 : options.Smoothing, frame.BytesPerSample == 2);
            _downsamplers[component.Index] = downsampler;
            Reach |= downsampler.IsSmoothing ? 1 : 0;
        }
    }
}
