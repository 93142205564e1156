using System.Numerics;

namespace JpegIntDct.Transforms.Inspection;

/// <summary>A number with no value, which counts the operations done on it. The default stands for a constant.</summary>
internal readonly struct Counted(Operations? counter) :
    IAdditionOperators<Counted, Counted, Counted>,
    ISubtractionOperators<Counted, Counted, Counted>,
    IMultiplyOperators<Counted, Counted, Counted>,
    IMultiplyOperators<Counted, float, Counted>,
    IShiftOperators<Counted, int, Counted>
{
    private readonly Operations? _counter = counter;

    public static Counted operator +(Counted a, Counted b) => a.With(b, counter => counter.Additions++);

    public static Counted operator -(Counted a, Counted b) => a + b;

    public static Counted operator *(Counted a, Counted b) => a.With(b, counter => counter.Multiplications++);

    public static Counted operator *(Counted a, float factor) => a * default(Counted);

    public static Counted operator <<(Counted a, int bits) => a.With(a, counter => counter.Shifts++);

    public static Counted operator >>(Counted a, int bits) => a << bits;

    public static Counted operator >>>(Counted a, int bits) => a << bits;

    private Counted With(Counted other, Action<Operations> count)
    {
        Operations? counter = _counter ?? other._counter;
        if (counter is not null)
        {
            count(counter);
        }

        return new(counter);
    }
}
