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
        int width, int height, JpegColorSpace colorSpace, IReadOnlyList<JpegComponent> components, IReadOnlyList<QuantizationTable> tables, int precision = 8)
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
        var planes = new CoefficientPlane[components.Count];
        for (int c = 0; c < planes.Length; c++)
        {
            FrameComponent component = frame[c];
            var store = BlockStore.Allocate(component.RowLength, frame.McuRows * component.V);
            planes[c] = new CoefficientPlane(components[c], tables[c], component.WidthInUnits, component.HeightInUnits, store);
        }

        (Width, Height, ColorSpace, Precision, Planes) = (width, height, colorSpace, precision, planes);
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
}
