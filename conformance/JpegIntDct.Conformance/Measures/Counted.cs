using System.Numerics;

namespace JpegIntDct.Conformance;

/// <summary>A number with no value, which counts what is done to it. A constant is the default, and belongs to no count.</summary>
internal readonly struct Counted(Counted.Counter? counter) :
    IAdditionOperators<Counted, Counted, Counted>,
    ISubtractionOperators<Counted, Counted, Counted>,
    IMultiplyOperators<Counted, Counted, Counted>,
    IMultiplyOperators<Counted, float, Counted>,
    IShiftOperators<Counted, int, Counted>
{
    private readonly Counter? _counter = counter;

    public static Counted operator +(Counted a, Counted b) => a.With(b, counter => counter.Additions++);

    public static Counted operator -(Counted a, Counted b) => a + b;

    public static Counted operator *(Counted a, Counted b) => a.With(b, counter => counter.Multiplications++);

    public static Counted operator *(Counted a, float factor) => a * default(Counted);

    public static Counted operator <<(Counted a, int bits) => a.With(a, counter => counter.Shifts++);

    public static Counted operator >>(Counted a, int bits) => a << bits;

    public static Counted operator >>>(Counted a, int bits) => a << bits;

    private Counted With(Counted other, Action<Counter> count)
    {
        Counter? counter = _counter ?? other._counter;
        if (counter is not null)
        {
            count(counter);
        }

        return new(counter);
    }

    internal sealed record Counter
    {
        public int Multiplications { get; set; }

        public int Additions { get; set; }

        public int Shifts { get; set; }
    }
}
