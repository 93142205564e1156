using JpegIntDct.Frames;
using JpegIntDct.Images;
using JpegIntDct.Plumbing;

namespace JpegIntDct;

/// <summary>An image as quantized DCT coefficients: all that a file says, before any loss to rounding.</summary>
public sealed class JpegCoefficients
{
    /// <summary>Makes planes of zeros, which show as mid grey.</summary>
    /// <param name="width">Pixels in a row.</param>
    /// <param name="height">Rows.</param>
    /// <param name="colorSpace">What the components stand for.</param>
    /// <param name="components">Their ids and sampling.</param>
    /// <param name="tables">One table for each component, in the same order.</param>
    /// <param name="precision">Bits in a sample: 8 or 12.</param>
    public JpegCoefficients(
        int width, int height, JpegColorSpace colorSpace, IReadOnlyList<JpegComponent> components,
        IReadOnlyList<QuantizationTable> tables, int precision = 8)
        : this(CheckedFrame(width, height, colorSpace, components, tables, precision))
    {
    }

    /// <summary>Takes the planes, or makes planes of zeros with the frame's tables.</summary>
    internal JpegCoefficients(Frame frame, CoefficientPlane[]? planes = null)
    {
        (Width, Height, ColorSpace, Precision) = (frame.Width, frame.Height, frame.ColorSpace, frame.Precision);
        Planes = planes ?? [.. frame.Components.ToArray().Select(component => new CoefficientPlane(
            component.Header,
            component.Table!,
            component.WidthInUnits,
            component.HeightInUnits,
            new BlockStore().Allocate(component.RowLength, frame.McuRows * component.V)))];
    }

    /// <summary>Pixels in a row.</summary>
    public int Width { get; }

    /// <summary>Rows.</summary>
    public int Height { get; }

    /// <summary>Bits in a sample: 8 or 12.</summary>
    public int Precision { get; }

    /// <summary>What the components stand for.</summary>
    public JpegColorSpace ColorSpace { get; }

    /// <summary>One plane for each component.</summary>
    public IReadOnlyList<CoefficientPlane> Planes { get; }

    /// <summary>The metadata that was read, and that is written unless the encoding options give other.</summary>
    public JpegMetadata Metadata { get; set; } = JpegMetadata.Empty;

    /// <summary>The damage that reading got past.</summary>
    public IReadOnlyList<JpegWarning> Warnings { get; internal set; } = [];

    /// <summary>A hash of the blocks as they were read, if the metadata holds anything that depends on them.</summary>
    internal ulong? HashWhenRead { get; set; }

    /// <summary>Null unless they were read from a JPEG XT file that passed its checksum.</summary>
    internal XtOrigin? XtOrigin { get; set; }

    /// <summary>Each plane's blocks, by component.</summary>
    internal BlockStore[] Stores => [.. Planes.Select(plane => plane.Store)];

    /// <summary>Gives a frame this size, precision, components and tables. Its colour space is the caller's to set, first.</summary>
    internal void Describe(Frame frame)
    {
        frame.Precision = Precision;
        frame.Define(Width, Height, [.. Planes.Select(plane => plane.Component)]);
        foreach (FrameComponent component in frame.Components)
        {
            component.Table = Planes[component.Index].Table;
        }
    }

    private static Frame CheckedFrame(
        int width, int height, JpegColorSpace colorSpace, IReadOnlyList<JpegComponent> components,
        IReadOnlyList<QuantizationTable> tables, int precision)
    {
        ArgumentNullException.ThrowIfNull(components);
        ArgumentNullException.ThrowIfNull(tables);
        if (precision is not (8 or 12))
        {
            throw new ArgumentOutOfRangeException(nameof(precision), precision, "DCT samples have 8 or 12 bits.");
        }

        if (tables.Count != components.Count)
        {
            throw new ArgumentException($"There are {components.Count} components but {tables.Count} tables.", nameof(tables));
        }

        var frame = new Frame { Precision = precision, ColorSpace = colorSpace };
        frame.Define(width, height, [.. components]);
        foreach (FrameComponent component in frame.Components)
        {
            component.Table = tables[component.Index] ?? throw new ArgumentNullException(nameof(tables));
        }

        return frame;
    }
}
