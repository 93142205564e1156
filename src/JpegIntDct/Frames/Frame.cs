namespace JpegIntDct.Frames;

/// <summary>A frame header and the geometry that follows from it (T.81 A.1, A.2). Reused from image to image.</summary>
internal sealed class Frame
{
    public const int MaxComponents = 4;
    public const int MaxDimension = 65535;
    public const int LargestBlockSize = 16;

    /// <summary>The most data units in an interleaved MCU (B.2.3).</summary>
    public const int MaxUnitsInMcu = 10;

    /// <summary>JPEG XT's reference program ignores that bound, and interleaves three components of any sampling.</summary>
    public const int MaxUnitsInXtMcu = 48;

    private readonly FrameComponent[] _components = [new(0), new(1), new(2), new(3)];

    public JpegProcess Process { get; set; }

    public bool IsArithmetic { get; set; }

    /// <summary>Whether the frame was read from a file with JPEG XT boxes.</summary>
    public bool IsXt { get; set; }

    /// <summary>Whether this is a JPEG XT residual with no DCT: blocks hold samples, and all 64 are coded as AC values are.</summary>
    public bool IsSpatial { get; set; }

    public int Precision { get; set; }

    public JpegColorSpace ColorSpace { get; set; }

    /// <summary>Samples along a side of a block: 8, or 1 to 16 in files of libjpeg 8 and 9. In memory it always has 64 values.</summary>
    public int BlockSize { get; set; } = 8;

    public int Width { get; private set; }

    public int Height { get; private set; }

    public int Count { get; private set; }

    public int MaxH { get; private set; }

    public int MaxV { get; private set; }

    public int McusPerRow { get; private set; }

    public int McuRows { get; private set; }

    public bool IsPredictive => Process == JpegProcess.Lossless;

    public bool IsProgressive => Process == JpegProcess.Progressive;

    public int MostUnitsInMcu => IsXt && !IsArithmetic && !IsPredictive ? MaxUnitsInXtMcu : MaxUnitsInMcu;

    /// <summary>Samples along a side of a data unit.</summary>
    public int UnitSize => IsPredictive ? 1 : BlockSize;

    public int UnitLength => IsPredictive ? 1 : 64;

    /// <summary>Whether the frame has <see cref="SmallBlocks"/>.</summary>
    public bool HasSmallBlocks => BlockSize < 8;

    /// <summary>The zigzag position of a block's last coefficient.</summary>
    public int LastCoefficient => HasSmallBlocks ? (BlockSize * BlockSize) - 1 : 63;

    /// <summary>What a sequential scan's header gives for that position. Above 8×8 it is larger, since it tells the block size.</summary>
    public int StatedLastCoefficient => (BlockSize * BlockSize) - 1;

    /// <summary>Only 8-bit samples are held in bytes.</summary>
    public int BytesPerSample => Precision == 8 ? 1 : 2;

    public ReadOnlySpan<FrameComponent> Components => _components.AsSpan(0, Count);

    /// <summary>The bytes that hold all data units of one MCU row.</summary>
    public long BytesPerMcuRow
    {
        get
        {
            long values = 0;
            foreach (FrameComponent component in Components)
            {
                values += (long)component.RowLength * component.V;
            }

            return values * sizeof(short);
        }
    }

    public FrameComponent this[int index] => Components[index];

    public static int DivideUp(long dividend, long divisor) => (int)((dividend + divisor - 1) / divisor);

    /// <summary>How many components a colour space has; 0 for any number.</summary>
    public static int ComponentsOf(JpegColorSpace space) => space switch
    {
        JpegColorSpace.Unknown => 0,
        JpegColorSpace.Gray => 1,
        JpegColorSpace.YCbCr or JpegColorSpace.Rgb => 3,
        JpegColorSpace.Cmyk or JpegColorSpace.Ycck => 4,
        _ => throw new ArgumentOutOfRangeException(nameof(space), space, "This is not a colour space."),
    };

    /// <summary>Checks a caller's values and takes them. Set <see cref="Process"/> and <see cref="ColorSpace"/> first.</summary>
    public void Define(int width, int height, ReadOnlySpan<JpegComponent> components)
    {
        if (width is < 1 or > MaxDimension || height is < 1 or > MaxDimension)
        {
            throw new ArgumentException($"A JPEG has 1 to {MaxDimension} pixels on a side, so {width}×{height} does not fit.");
        }

        int expected = ComponentsOf(ColorSpace);
        if (components.Length is < 1 or > MaxComponents || (expected != 0 && expected != components.Length))
        {
            throw new ArgumentException($"{components.Length} components do not fit the colour space {ColorSpace}.");
        }

        foreach (JpegComponent component in components)
        {
            if (component is not
                { Id: >= 0 and <= 255, HorizontalSampling: >= 1 and <= 4, VerticalSampling: >= 1 and <= 4, TableSlot: >= 0 and <= 3 })
            {
                throw new ArgumentException(
                    $"Ids run from 0 to 255, sampling factors from 1 to 4 and table slots from 0 to 3: {component}.");
            }
        }

        SetComponents(components);
        SetSize(width, height);
    }

    /// <summary>How many MCU rows hold about that many pixels; at least one.</summary>
    public int McuRowsFor(int pixels) => Math.Max(1, pixels / (Width * MaxV * UnitSize));

    public JpegComponent[] Headers() => [.. _components.Take(Count).Select(component => component.Header)];

    public void SetComponents(ReadOnlySpan<JpegComponent> components)
    {
        (Count, MaxH, MaxV) = (components.Length, 1, 1);
        for (int c = 0; c < Count; c++)
        {
            _components[c].Header = components[c];
            (_components[c].Table, _components[c].HuffmanSlot) = (null, null);
            MaxH = Math.Max(MaxH, components[c].HorizontalSampling);
            MaxV = Math.Max(MaxV, components[c].VerticalSampling);
        }
    }

    /// <summary>Changes <see cref="BlockSize"/> in a frame that has its size already.</summary>
    public void SetBlockSize(int size)
    {
        BlockSize = size;
        SetSize(Width, Height);
    }

    public void SetSize(int width, int height)
    {
        (Width, Height) = (width, height);
        McusPerRow = DivideUp(width, MaxH * UnitSize);
        McuRows = DivideUp(height, MaxV * UnitSize);
        foreach (FrameComponent component in Components)
        {
            component.Width = DivideUp(width * component.H, MaxH);
            component.Height = DivideUp(height * component.V, MaxV);
            component.WidthInUnits = DivideUp(component.Width, UnitSize);
            component.HeightInUnits = DivideUp(component.Height, UnitSize);
            component.RowLength = McusPerRow * component.H * UnitLength;
        }
    }
}

/// <summary>One component of a <see cref="Frame"/>.</summary>
internal sealed class FrameComponent(int index)
{
    public int Index { get; } = index;

    public JpegComponent Header { get; set; }

    public int H => Header.HorizontalSampling;

    public int V => Header.VerticalSampling;

    /// <summary>In decoding, fixed at the component's first scan, and null until then.</summary>
    public QuantizationTable? Table { get; set; }

    /// <summary>In encoding, which pair of Huffman tables it takes, 0 or 1; null for the usual one in the colour space.</summary>
    public int? HuffmanSlot { get; set; }

    public int Width { get; set; }

    public int Height { get; set; }

    /// <summary>Data units that hold real samples, without the dummies that complete an MCU.</summary>
    public int WidthInUnits { get; set; }

    public int HeightInUnits { get; set; }

    /// <summary>Values in a row of data units, dummies included.</summary>
    public int RowLength { get; set; }
}
