namespace JpegIntDct.Lossless.Photo;

/// <summary>A sample of a work plane, relative to the one being coded. For no sample use <see cref="None"/>, not the default.</summary>
internal readonly record struct TapPoint(WorkPlane Plane, int Slot, int X, int Y)
{
    public static TapPoint None { get; } = new(WorkPlane.Zero, 0, 0, 0);
}

/// <summary>One input of a filter: (plus − minus) >> shift, in 16 bits.</summary>
internal readonly record struct Tap(TapPoint Plus, TapPoint Minus, int Shift = 0);

/// <summary>The inputs of the two filters. They are part of the format, in this order.</summary>
internal static class Taps
{
    public const int MeanCount = 48;
    public const int Count = MeanCount + 16;

    /// <summary>If the initial prediction comes from the neighbours, the coder subtracts it from this many leading taps.</summary>
    public const int RelativeCount = 13;

    private static readonly (int X, int Y)[] Above =
        [(0, -1), (-1, -1), (1, -1), (0, -2), (-2, -1), (2, -1), (-1, -2), (1, -2), (-2, -2), (2, -2)];
    private static readonly (int X, int Y)[] FarAbove = [(0, -3), (-3, -1), (3, -1), (-1, -3), (1, -3)];
    private static readonly (int X, int Y)[] Sides = [(-1, 0), (1, 0), (0, -1), (0, 1)];
    private static readonly (int X, int Y)[] Corners = [(-1, -1), (1, -1), (-1, 1), (1, 1)];
    private static readonly (int X, int Y)[] KnightMoves = [(-2, -1), (2, -1), (-2, 1), (2, 1), (-1, -2), (1, -2), (-1, 2), (1, 2)];

    /// <summary>
    /// The taps of the mean, padded with zeros, then those of the scale.
    /// The first taps of each need samples of the row being coded, which cannot be read ahead. They have <see cref="TapPoint.None"/>
    /// in that place, and the coder adds the sample.
    /// </summary>
    public static Tap[] For(int slot, bool predictsFromBase)
    {
        List<Tap> mean = predictsFromBase ? FromBase() : FromNeighbours(slot);
        return [.. mean, .. Enumerable.Repeat(Alone(TapPoint.None), MeanCount - mean.Count), .. OfScale(slot)];
    }

    private static List<Tap> FromBase() =>
    [
        new(TapPoint.None, Base(0, (-1, 0))),
        new(TapPoint.None, Base(0, (-2, 0))),
        .. Above.Concat(FarAbove).Select(at => Residual(0, at, 0)),
        .. Sides.Concat(Corners).Select(at => BaseGradient(0, at, 1)),
        .. Sides.Select(at => new Tap(Base(0, (2 * at.X, 2 * at.Y)), Base(0, at), 1)),
        .. KnightMoves.Select(at => new Tap(Base(0, at), Base(0, (Math.Sign(at.X), Math.Sign(at.Y))), 2)),
    ];

    private static List<Tap> FromNeighbours(int slot)
    {
        List<Tap> taps =
        [
            Alone(TapPoint.None),
            Alone(TapPoint.None),
            .. Above.Select(at => Alone(Target(slot, at))),
            Alone(Base(slot, (0, 0))),
            .. Sides.Concat(Corners).Select(at => BaseGradient(slot, at, 0)),
        ];
        if (slot > 0)
        {
            taps.Add(Residual(0, (0, 0), 1));
            taps.AddRange(Sides.Concat(Corners).Select(at => Residual(0, at, 1)));
            taps.AddRange(Sides.Select(at => BaseGradient(0, at, 2)));
        }

        if (slot == 1)
        {
            taps.AddRange(Corners.Select(at => BaseGradient(0, at, 2)));
            taps.AddRange(Sides.Select(at => Residual(0, (2 * at.X, 2 * at.Y), 1)));
        }
        else if (slot == 2)
        {
            taps.Add(Residual(1, (0, 0), 1));
            taps.AddRange(Sides.Concat(Corners).Select(at => new Tap(Target(1, at), Target(1, (0, 0)))));
            taps.AddRange(Sides.Select(at => BaseGradient(1, at, 0)));
        }

        return taps;
    }

    // The coder takes the absolute value of these. It fills in the first four: two errors, a smoothed error, and a constant.
    private static Tap[] OfScale(int slot)
    {
        Tap Own(WorkPlane plane, int x, int y) => Alone(new(plane, slot, x, y));
        Tap Earlier(WorkPlane plane, int earlier, int x, int y) =>
            earlier < slot ? new(new(plane, earlier, x, y), TapPoint.None, 1 - earlier) : Alone(TapPoint.None);
        Tap Gradient(int x, int y) => new(Base(slot, (x, y)), Base(slot, (0, 0)), 2);
        return
        [
            .. Enumerable.Repeat(Alone(TapPoint.None), 4),
            Own(WorkPlane.Error, 0, -1), Own(WorkPlane.Error, -1, -1), Own(WorkPlane.Error, 1, -1), Own(WorkPlane.Error, 0, -2),
            Own(WorkPlane.SmoothedError, 0, -1), Own(WorkPlane.SmoothedError, 3, -1),
            Gradient(1, 0), Gradient(0, 1),
            slot == 0 ? Gradient(-1, 0) : Earlier(WorkPlane.Error, 0, 0, 0),
            slot == 0 ? Gradient(0, -1) : Earlier(WorkPlane.SmoothedError, 0, 1, 1),
            Earlier(WorkPlane.Error, 1, 0, 0), Earlier(WorkPlane.SmoothedError, 1, 1, 1),
        ];
    }

    private static TapPoint Target(int slot, (int X, int Y) at) => new(WorkPlane.Target, slot, at.X, at.Y);

    private static TapPoint Base(int slot, (int X, int Y) at) => new(WorkPlane.Base, slot, at.X, at.Y);

    private static Tap Alone(TapPoint point) => new(point, TapPoint.None);

    private static Tap Residual(int slot, (int X, int Y) at, int shift) => new(Target(slot, at), Base(slot, at), shift);

    private static Tap BaseGradient(int slot, (int X, int Y) at, int shift) => new(Base(slot, at), Base(slot, (0, 0)), shift);
}
