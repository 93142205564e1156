using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms.Forms;

/// <summary>A way to compute an 8-point transform on any kind of number: integers, vectors, or numbers that count operations.</summary>
internal interface IForm<T>
{
    /// <summary>Replaces samples with frequencies.</summary>
    void Forward(ref Line<T> x);

    /// <summary>The transpose of <see cref="Forward"/>.</summary>
    void Inverse(ref Line<T> x);
}

/// <summary>A row or column of a block, in fields so that it can live in registers.</summary>
internal struct Line<T>
{
    public T X0, X1, X2, X3, X4, X5, X6, X7;

    [MethodImpl(Jit.Inline)]
    public Line(ReadOnlySpan<T> values, int step)
    {
        (X0, X1, X2, X3) = (values[0], values[step], values[2 * step], values[3 * step]);
        (X4, X5, X6, X7) = (values[4 * step], values[5 * step], values[6 * step], values[7 * step]);
    }

    [MethodImpl(Jit.Inline)]
    public readonly void CopyTo(Span<T> values, int step)
    {
        (values[0], values[step], values[2 * step], values[3 * step]) = (X0, X1, X2, X3);
        (values[4 * step], values[5 * step], values[6 * step], values[7 * step]) = (X4, X5, X6, X7);
    }
}

/// <summary>Forms applied to whole blocks.</summary>
internal static class Separable
{
    /// <summary>
    /// Transforms a block in place: rows then columns forwards, and columns then rows backwards.
    /// The order matters where a form rounds, and it is libjpeg's.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public static void Apply<T, TForm>(TForm form, Span<T> block, bool forward)
        where TForm : IForm<T>
    {
        for (int i = 0; i < 16; i++)
        {
            (int start, int step) = i < 8 == forward ? (8 * (i & 7), 1) : (i & 7, 8);
            var line = new Line<T>(block[start..], step);
            if (forward)
            {
                form.Forward(ref line);
            }
            else
            {
                form.Inverse(ref line);
            }

            line.CopyTo(block[start..], step);
        }
    }
}
