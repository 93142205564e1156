using System.Drawing;
using JpegIntDct.Frames;
using JpegIntDct.Vocabulary;

namespace JpegIntDct.Editing;

/// <summary>The geometry of an edit, worked out from the headers, so that a refusal comes before any image data is read.</summary>
internal sealed class EditPlan
{
    private readonly Size _source;
    private readonly EditOptions _options;
    private readonly EditStyle _style;

    public EditPlan(JpegInfo info, EditOptions options, EditStyle style)
    {
        (_options, _style) = (options, style);
        _source = new Size(info.Width, info.Height);
        Turn = Turn.Of(options.AutoOrient ? info.Metadata.Orientation : JpegOrientation.Normal).Then(Turn.Of(options.Turn));
        Area = style.Area ?? EditArea.Of(options);
        DropsColor = options.Grayscale && info.Components.Count > 1;
        Components = ComponentsOf(info, options.Grayscale);
        Mcu = new Size(8 * Components.Max(c => c.HorizontalSampling), 8 * Components.Max(c => c.VerticalSampling));
        (int width, int height) = Turn.Swap(info.Width, info.Height);
        Turned = new Size(width, height);

        bool crops = Area?.Edit is AreaEdit.Crop or AreaEdit.CropOrExtend, rolls = Area?.Edit is AreaEdit.Roll;
        Rectangle asked = crops ? Area!.In(Turned) : new Rectangle(Point.Empty, Turned);
        Extends = asked.Width > width || asked.Height > height;
        if (Extends && (Turn != default || asked.Width > Frame.MaxDimension || asked.Height > Frame.MaxDimension))
        {
            throw new ArgumentException(
                $"A crop larger than the image cannot go with a turn, nor pass {Frame.MaxDimension} pixels on a side.");
        }

        bool movesX = Turn.MirrorsX || (rolls && Area!.X.Offset != 0), movesY = Turn.MirrorsY || (rolls && Area!.Y.Offset != 0);
        (int left, width) = Fit(asked.X, asked.Width, Turned.Width, Mcu.Width, crops && Area!.X.Fill == Fill.Flat, movesX);
        (int top, height) = Fit(asked.Y, asked.Height, Turned.Height, Mcu.Height, crops && Area!.Y.Fill == Fill.Flat, movesY);
        Window = new Rectangle(left, top, width, height);
        BlanksEdges = options.BlankEdges && (width % Mcu.Width != 0 || height % Mcu.Height != 0);
    }

    public Turn Turn { get; }

    public EditArea? Area { get; }

    public bool DropsColor { get; }

    /// <summary>Those of the result.</summary>
    public JpegComponent[] Components { get; }

    /// <summary>The pixels of an MCU of the result.</summary>
    public Size Mcu { get; }

    /// <summary>The size of the whole image after the turn.</summary>
    public Size Turned { get; }

    /// <summary>
    /// The part of the turned image that the result shows. It starts on an MCU boundary, and only an extension reaches outside.
    /// </summary>
    public Rectangle Window { get; }

    public bool Extends { get; }

    public bool Trims { get; private set; }

    public bool MovesBlocks => Turn != default || Window != new Rectangle(Point.Empty, _source);

    public bool BlanksEdges { get; }

    /// <summary>Whether blocks are replaced or rearranged, so that no other copy of the picture can follow.</summary>
    public bool Retouches => DropsColor || Extends || Area?.Edit is AreaEdit.Wipe or AreaEdit.Drop or AreaEdit.Roll;

    /// <summary>Whether a part is removed on purpose. Trimming a partial MCU does not count.</summary>
    public bool Hides => Retouches || BlanksEdges || (Area is not null && Window.Size != Turned);

    public bool ChangesImage => MovesBlocks || Hides;

    /// <summary>Where the result's columns lie in the turned picture.</summary>
    public AxisMap Across => AxisMap.Of(Window.X, Window.Width, Turned.Width, Turn.MirrorsX ? Mcu.Width : 1);

    public AxisMap Down => AxisMap.Of(Window.Y, Window.Height, Turned.Height, Turn.MirrorsY ? Mcu.Height : 1);

    /// <summary>The MCUs that a roll shifts by.</summary>
    public Size Roll => Area?.Edit == AreaEdit.Roll ? new(Shift(Area.X, Mcu.Width), Shift(Area.Y, Mcu.Height)) : default;

    /// <summary>The edit in the terms of the metadata. A roll counts as a shift, so a marked region that wraps round is lost.</summary>
    public PictureChange Change => new()
    {
        AutoOrient = _options.AutoOrient,
        Turn = _options.Turn,
        Crop = new RectangleF(
            (float)(Across.TrueStart - ((double)Roll.Width * Mcu.Width % Turned.Width / Turned.Width)),
            (float)(Down.TrueStart - ((double)Roll.Height * Mcu.Height % Turned.Height / Turned.Height)),
            (float)Across.Length,
            (float)Down.Length),
        OldSize = _source,
        Size = MovesBlocks ? Window.Size : null,
        Format = DropsColor ? PixelFormat.Gray8 : null,
    };

    private static int Shift(Extent by, int mcu) => (int)Math.Floor((by.FromEnd ? -1.0 : 1.0) * by.Offset / mcu);

    private JpegComponent[] ComponentsOf(JpegInfo info, bool gray)
    {
        JpegComponent first = info.Components[0];
        if (DropsColor && (info.ColorSpace != JpegColorSpace.YCbCr ||
            info.Components.Any(
                other => other.HorizontalSampling > first.HorizontalSampling || other.VerticalSampling > first.VerticalSampling)))
        {
            throw new UnsupportedJpegException(
                $"This {info.ColorSpace} image has no full-size luminance to keep, so it cannot be made grey without loss.", 0);
        }

        // A lone component's sampling means nothing (T.81 A.2.2), and some decoders stumble on any but 1×1.
        return gray || info.Components.Count == 1
            ? [new JpegComponent(gray ? 1 : first.Id, 1, 1, first.TableSlot % CodingTables.Slots)]
            : [.. info.Components.Select(Turned)];

        JpegComponent Turned(JpegComponent component)
        {
            (int h, int v) = Turn.Swap(component.HorizontalSampling, component.VerticalSampling);
            return new JpegComponent(component.Id, h, v, component.TableSlot % CodingTables.Slots);
        }
    }

    /// <summary>One axis of the window.</summary>
    private (int Start, int Length) Fit(int start, int length, int side, int mcu, bool keepsLength, bool moves)
    {
        if (length > side)
        {
            return (-(start / mcu * mcu), length);
        }

        (start, length) = (start / mcu * mcu, keepsLength ? length : length + (start % mcu));
        int whole = side / mcu * mcu;
        if (!moves || whole == side || _options.Edges == PartialEdges.Leave)
        {
            return (start, length);
        }

        if (_options.Edges == PartialEdges.Refuse)
        {
            throw new UnsupportedJpegException(
                $"The edit is not perfect: a side of {side} pixels is not a whole number of {mcu}-pixel blocks.", 0);
        }

        if (start >= whole && !_style.LeavesLoneStrip)
        {
            throw new UnsupportedJpegException(
                $"The picture lies within a partial block of under {mcu} pixels, which cannot be moved without loss. " +
                "Decode it and turn the pixels instead.", 0);
        }

        bool trims = start < whole && start + length > whole;
        Trims |= trims;
        return (start, trims ? whole - start : length);
    }
}
