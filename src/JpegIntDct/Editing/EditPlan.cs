using System.Drawing;
using JpegIntDct.Frames;
using JpegIntDct.Vocabulary;

namespace JpegIntDct.Editing;

/// <summary>The geometry of an edit, worked out from the headers, so that a refusal comes before any image data is read.</summary>
internal sealed class EditPlan
{
    private readonly Size _source;

    public EditPlan(JpegInfo info, EditOptions options)
    {
        _source = new Size(info.Width, info.Height);
        Turn = Turn.Of(options.AutoOrient ? info.Metadata.Orientation : JpegOrientation.Normal).Then(Turn.Of(options.Turn));
        Area = EditArea.Of(options);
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
        (int left, width) = Fit(asked.X, asked.Width, Turned.Width, Mcu.Width, crops && Area!.X.Fill == Fill.Flat, movesX, options);
        (int top, height) = Fit(asked.Y, asked.Height, Turned.Height, Mcu.Height, crops && Area!.Y.Fill == Fill.Flat, movesY, options);
        Window = new Rectangle(left, top, width, height);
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

    public bool ChangesImage => MovesBlocks || DropsColor || Area?.Edit is AreaEdit.Wipe or AreaEdit.Drop or AreaEdit.Roll;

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
    private (int Start, int Length) Fit(int start, int length, int side, int mcu, bool keepsLength, bool moves, EditOptions options)
    {
        if (length > side)
        {
            return (-(start / mcu * mcu), length);
        }

        (start, length) = (start / mcu * mcu, keepsLength ? length : length + (start % mcu));
        int whole = side / mcu * mcu;
        if (!moves || whole == side || options.Edges == PartialEdges.Leave)
        {
            return (start, length);
        }

        // libjpeg's -trim leaves a strip that is all there is, but that would be the wrong picture.
        if (options.Edges == PartialEdges.Refuse || (start >= whole && !options.CopiesLikeLibjpeg))
        {
            throw new UnsupportedJpegException(
                $"The edit is not perfect: a side of {side} pixels is not a whole number of {mcu}-pixel blocks.", 0);
        }

        bool trims = start < whole && start + length > whole;
        Trims |= trims;
        return (start, trims ? whole - start : length);
    }
}
