using JpegIntDct.Vectors;

namespace System.Numerics;

// As much of generic math as the forms of the DCTs use. Instance methods stand in for the static abstract operators.
internal interface IAdditionOperators<TSelf, TOther, TResult>
{
    TResult Add(TOther other);
}

internal interface ISubtractionOperators<TSelf, TOther, TResult>
{
    TResult Subtract(TOther other);
}

internal interface IMultiplyOperators<TSelf, TOther, TResult>
{
    TResult Multiply(TOther other);
}

internal interface IShiftOperators<TSelf, TOther, TResult>
{
    TResult ShiftRight(TOther other);
}

internal static class Operators
{
    extension<T>(T)
        where T : IAdditionOperators<T, T, T>
    {
        [MethodImpl(Jit.Inline)]
        public static T operator +(T a, T b) => a.Add(b);
    }

    extension<T>(T)
        where T : ISubtractionOperators<T, T, T>
    {
        [MethodImpl(Jit.Inline)]
        public static T operator -(T a, T b) => a.Subtract(b);
    }

    extension<T>(T)
        where T : IMultiplyOperators<T, float, T>
    {
        [MethodImpl(Jit.Inline)]
        public static T operator *(T a, float b) => a.Multiply(b);
    }

    extension<T>(T)
        where T : IShiftOperators<T, int, T>
    {
        [MethodImpl(Jit.Inline)]
        public static T operator >>(T a, int b) => a.ShiftRight(b);
    }
}
