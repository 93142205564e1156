using JpegIntDct.Compact.Planes;
using JpegIntDct.Vectors;

namespace JpegIntDct.Compact.Perception;

/// <summary>An image's opponent channels at full size and at each half of the size before. Light is averaged, as in the eye.</summary>
internal sealed class Pyramid
{
    public const int Levels = 5;

    /// <summary>The level whose samples are the <em>cells</em> of 4×4 pixels, on which errors are pooled.</summary>
    public const int CellLevel = 2;

    private readonly Plane[][] _levels = new Plane[Levels][];

    public Pyramid(Workspace work, int width, int height)
    {
        for (int level = 0; level < Levels; level++, width = (width + 1) / 2, height = (height + 1) / 2)
        {
            _levels[level] = work.Planes(3, width, height);
        }
    }

    /// <summary>A level's three channels.</summary>
    public Plane[] this[int level] => _levels[level];

    /// <summary>Takes an image, or its difference from another.</summary>
    public void Read(PixelReader pixels, Pyramid? less)
    {
        Plane[] top = _levels[0];
        top[0].ForRows([MethodImpl(Jit.Kernel)] (y) =>
        {
            Span<Floats> a = top[0].Row(y), b = top[1].Row(y), c = top[2].Row(y);
            pixels.Read(y, a, b, c);
            for (int i = 0; i < a.Length; i++)
            {
                (a[i], b[i], c[i]) = (Opponent.Linear(a[i]), Opponent.Linear(b[i]), Opponent.Linear(c[i]));
                Opponent.Mix(ref a[i], ref b[i], ref c[i]);
            }
        });

        for (int level = 0; level < Levels; level++)
        {
            (Plane[] planes, Plane[]? others) = (_levels[level], less?[level]);
            for (int c = 0; c < 3 && level + 1 < Levels; c++)
            {
                _levels[level + 1][c].Halve(planes[c]);
            }

            planes[0].ForRows([MethodImpl(Jit.Kernel)] (y) =>
            {
                Span<Floats> a = planes[0].Row(y), b = planes[1].Row(y), c = planes[2].Row(y);
                for (int i = 0; i < a.Length; i++)
                {
                    (a[i], b[i], c[i]) = (Opponent.Root(a[i]), Opponent.Root(b[i]), Opponent.Root(c[i]));
                    Opponent.Oppose(ref a[i], ref b[i], ref c[i]);
                }

                for (int channel = 0; channel < 3 && others is not null; channel++)
                {
                    Span<Floats> row = planes[channel].Row(y), other = others[channel].Row(y);
                    for (int i = 0; i < row.Length; i++)
                    {
                        row[i] -= other[i];
                    }
                }
            });
        }
    }

    /// <summary>
    /// Takes gradients by each level's channels, each for a pixel's worth of area, back to gradients by the cones at full size,
    /// which replace the first level's.
    /// </summary>
    public void Backpropagate(Pyramid gradients)
    {
        for (int level = Levels - 1; level >= 0; level--)
        {
            Plane[] values = _levels[level], own = gradients[level];
            Plane[]? coarser = level + 1 < Levels ? gradients[level + 1] : null;
            own[0].ForRows([MethodImpl(Jit.Kernel)] (y) =>
            {
                Span<Floats> a = own[0].Row(y), b = own[1].Row(y), c = own[2].Row(y);
                Span<Floats> first = values[0].Row(y), second = values[1].Row(y), third = values[2].Row(y);
                for (int i = 0; i < a.Length; i++)
                {
                    Floats l = first[i], m = second[i], s = third[i];
                    Opponent.RootSlopes(ref l, ref m, ref s);
                    Opponent.OpposeBack(ref a[i], ref b[i], ref c[i]);
                    (a[i], b[i], c[i]) = (a[i] * l, b[i] * m, c[i] * s);
                }

                for (int cone = 0; cone < 3 && coarser is not null; cone++)
                {
                    AddDoubled(coarser[cone].Row(y / 2), own[cone].Row(y));
                }
            });
        }
    }

    [MethodImpl(Jit.Kernel)]
    private static void AddDoubled(ReadOnlySpan<Floats> coarse, Span<Floats> fine)
    {
        for (int i = 0; i < fine.Length; i += 2)
        {
            Floats.Zip(coarse[i / 2], coarse[i / 2], out Floats left, out Floats right);
            fine[i] += left;
            fine[i + 1] += right;
        }
    }
}
