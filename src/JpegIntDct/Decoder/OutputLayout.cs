using System.Drawing;
using JpegIntDct.Colors;
using JpegIntDct.Frames;
using JpegIntDct.Sampling;
using JpegIntDct.Transforms.Scaled;
using JpegIntDct.Vectors;

namespace JpegIntDct.Decoder;

/// <summary>How a frame's coefficients become the pixels that were asked for: sizes, the region, and each component's way there.</summary>
internal class OutputLayout
{
    /// <summary>Upsampling reaches this far, in pixels.</summary>
    private const int Reach = 2;

    private readonly ComponentLayout[] _components = new ComponentLayout[Frame.MaxComponents];
    private Size _scaled;

    public Frame Frame { get; private set; } = null!;

    public Dct Dct { get; private set; } = Dct.Accurate;

    public PixelFormat Format { get; private set; }

    public int BitsPerSample { get; private set; }

    public ColorConversion Color { get; private set; }

    /// <summary>
    /// Whether the inverse DCT does the upsampling, with the transforms and colour weights of <see cref="Upsampling.InsideDct"/>.
    /// </summary>
    public bool IsInsideDct { get; private set; }

    /// <summary>The part of the scaled image that is given.</summary>
    public Rectangle Region { get; private set; }

    /// <summary>Pixels that are built to the left of the region, since building starts with a whole MCU.</summary>
    public int Lead { get; private set; }

    public int RowBytes { get; private set; }

    /// <summary>Rows of the scaled image in an MCU row.</summary>
    public int McuHeight { get; private set; }

    /// <summary>1 if the last row of each MCU row has to wait for the next, and otherwise 0.</summary>
    public int Lag { get; private set; }

    /// <summary>Those that the pixels depend on.</summary>
    public ReadOnlySpan<ComponentLayout> Components => _components.AsSpan(0, Color.ComponentsRead);

    public static PixelFormat OwnFormat(Frame frame) => frame.Count switch
    {
        1 => frame.Precision <= 8 ? PixelFormat.Gray8 : PixelFormat.Gray16,
        2 => frame.Precision <= 8 ? PixelFormat.TwoChannel16 : PixelFormat.TwoChannel32,
        4 => frame.Precision <= 8 ? PixelFormat.Cmyk32 : PixelFormat.Cmyk64,
        _ => frame.Precision <= 8 ? PixelFormat.Rgb24 : PixelFormat.Rgb48,
    };

    /// <summary>
    /// Samples along a side of a data unit after scaling. Predictive files have no DCT to scale with.
    /// With blocks other than 8×8, the scale is rounded up to whole samples, of which the DCT gives at most 16.
    /// </summary>
    public static int ScaledUnitSize(Frame frame, int eighths) =>
        frame.IsPredictive ? 1 : Math.Min(Frame.DivideUp(frame.BlockSize * eighths, 8), Frame.LargestBlockSize);

    /// <summary>The last MCU row that row <paramref name="y"/> of the scaled image depends on.</summary>
    [MethodImpl(Jit.Inline)]
    public int LastMcuRowFor(int y) => Math.Min((y + Lag) / McuHeight, Frame.McuRows - 1);

    [MethodImpl(Jit.Inline)]
    public int FirstMcuRowFor(int y) => Math.Max(y - Lag, 0) / McuHeight;

    /// <summary>The rows above this one depend only on MCU rows above <paramref name="mcuRow"/>.</summary>
    [MethodImpl(Jit.Inline)]
    public int RowsBefore(int mcuRow) => mcuRow >= Frame.McuRows ? int.MaxValue : (mcuRow * McuHeight) - Lag;

    public void Set(Frame frame, DecodeOptions options, Dct dct, long offset)
    {
        (Frame, Dct, Format) = (frame, dct, options.Format ?? OwnFormat(frame));
        if (!ColorConversion.IsPossible(frame.ColorSpace, frame.Count, Format, makesPixels: true))
        {
            throw new UnsupportedJpegException(
                $"An image of {frame.Count} components in the colour space {frame.ColorSpace} cannot be given as {Format}.", offset);
        }

        // Only libjpeg 8 and 9 write other block sizes, so those files get its pixels.
        IsInsideDct = frame.BlockSize != 8 || (WantsInsideDct(options) && !frame.IsPredictive && dct.IsStandardAt(frame.Precision));
        BitsPerSample = Format.BytesPerSample() == 1 ? 8 : frame.Precision;
        Color = new ColorConversion(frame.ColorSpace, frame.Precision, Format, BitsPerSample, options.InvertCmyk)
        {
            Nudge = IsInsideDct ? 1 : 0,
        };

        int size = UnitSizeFor(frame, options);
        var whole = new Rectangle(
            0, 0, Frame.DivideUp(frame.Width * size, frame.UnitSize), Frame.DivideUp(frame.Height * size, frame.UnitSize));
        _scaled = whole.Size;
        Rectangle region = options.Region ?? whole;
        if (region is not { X: >= 0, Y: >= 0, Width: > 0, Height: > 0 } || region.Width > whole.Width - region.X
            || region.Height > whole.Height - region.Y)
        {
            throw new ArgumentException(
                $"The region {region.Width}×{region.Height} at ({region.X}, {region.Y}) " +
                $"is not inside the {whole.Width}×{whole.Height} image.");
        }

        (Region, int left, int right) = Columns(region, mcuWidth: size * (frame.Count == 1 ? 1 : frame.MaxH), whole.Width);
        (Lead, RowBytes, McuHeight, Lag) = (Region.X - left, Region.Width * Format.BytesPerPixel(), size * frame.MaxV, 0);
        options.Limits.CheckPixels((long)Region.Width * Region.Height, offset);
        for (int c = 0; c < Color.ComponentsRead; c++)
        {
            _components[c] = LayOut(frame[c], size, whole.Size, left, right, options.Upsampling, offset);
            Lag |= _components[c].Upsampler.ReadsFarRow ? 1 : 0;
        }
    }

    /// <summary>The file's metadata, made true of the region and the scale. A preview must not show what the region leaves out.</summary>
    public JpegMetadata Carry(JpegMetadata metadata)
    {
        (Size stored, float width, float height) = (new(Frame.Width, Frame.Height), _scaled.Width, _scaled.Height);
        return Region.Size == stored && _scaled == stored ? metadata : metadata.CarryTo(new PictureChange
        {
            Crop = Region.Size == _scaled ? null : new(Region.X / width, Region.Y / height, Region.Width / width, Region.Height / height),
            OldSize = stored,
            Size = Region.Size,
        });
    }

    /// <summary>The block that block smoothing takes for the first in each of a component's rows.</summary>
    public virtual int LeftEdgeOf(int component) => 0;

    protected virtual int UnitSizeFor(Frame frame, DecodeOptions options) => ScaledUnitSize(frame, options.ScaleEighths);

    protected virtual bool WantsInsideDct(DecodeOptions options) => options.Upsampling == Upsampling.InsideDct;

    /// <summary>The region to give, and the columns to build for it: from the start of an MCU, and as far as upsampling reaches.</summary>
    protected virtual (Rectangle Given, int Left, int Right) Columns(Rectangle asked, int mcuWidth, int imageWidth) =>
        (asked, Math.Max(asked.X - Reach, 0) / mcuWidth * mcuWidth, Math.Min(asked.Right + Reach, imageWidth));

    /// <summary>Whether a component of half the width has enough samples in a row to interpolate between.</summary>
    protected virtual bool CanInterpolate(int imageWidth) => imageWidth > 4;

    private ComponentLayout LayOut(FrameComponent component, int size, Size whole, int left, int right, Upsampling upsampling, long offset)
    {
        // When scaling down, a larger inverse DCT does the upsampling for nothing.
        int mcuWidth = size * Frame.MaxH, block = size;
        while (block < Frame.UnitSize && mcuWidth % (2 * block * component.H) == 0 && McuHeight % (2 * block * component.V) == 0)
        {
            block *= 2;
        }

        (int width, int height) = IsInsideDct
            ? BlockShape.Of(Frame, component, size, growsPastEight: upsampling != Upsampling.Plain)
            : new(block, block);
        if (mcuWidth % (width * component.H) != 0 || McuHeight % (height * component.V) != 0)
        {
            throw new UnsupportedJpegException(
                $"A component's sampling, {component.H}×{component.V}, does not divide the largest, {Frame.MaxH}×{Frame.MaxV}.", offset);
        }

        int across = mcuWidth / (width * component.H), down = McuHeight / (height * component.V);
        bool isSmooth = upsampling != Upsampling.Plain && !IsInsideDct && size > 1 && down <= 2 &&
            (across == 1 ? down == 2 : across == 2 && CanInterpolate(whole.Width));
        return new ComponentLayout(
            width,
            height,
            FirstBlock: left / (across * width),
            Width: Frame.DivideUp(right - left, across),
            Height: Frame.DivideUp(whole.Height, down),
            new Upsampler(across, down, isSmooth, Frame.BytesPerSample == 2));
    }
}

/// <summary>One component's way from blocks to full-size rows.</summary>
/// <param name="BlockWidth">Samples that a block gives across.</param>
/// <param name="BlockHeight">Samples that a block gives down.</param>
/// <param name="FirstBlock">The first block that is needed in each row.</param>
/// <param name="Width">The samples that are needed from there on.</param>
/// <param name="Height">Rows of samples in the whole image.</param>
/// <param name="Upsampler">What brings them to full size.</param>
internal readonly record struct ComponentLayout(int BlockWidth, int BlockHeight, int FirstBlock, int Width, int Height, Upsampler Upsampler)
{
    public int Blocks => Frame.DivideUp(Width, BlockWidth);
}
