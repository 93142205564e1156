using System.Numerics;
using JpegIntDct;
using JpegIntDct.Vectors;

// These are in the global namespace, where they win over Polyfill's members of the same names.

/// <summary>Members of the number types. Polyfill's Clamp is not inlined, which hot loops need.</summary>
internal static class NumberPolyfills
{
    extension(Math)
    {
        [MethodImpl(Jit.Inline)]
        public static int Clamp(int value, int min, int max) => value < min ? min : value > max ? max : value;

        [MethodImpl(Jit.Inline)]
        public static long Clamp(long value, long min, long max) => value < min ? min : value > max ? max : value;

        [MethodImpl(Jit.Inline)]
        public static float Clamp(float value, float min, float max) => value < min ? min : value > max ? max : value;

        [MethodImpl(Jit.Inline)]
        public static double Clamp(double value, double min, double max) => value < min ? min : value > max ? max : value;

        [MethodImpl(Jit.Inline)]
        public static (int Quotient, int Remainder) DivRem(int left, int right) => (left / right, left % right);

        /// <summary>For positive, finite numbers.</summary>
        public static int ILogB(double x) =>
            x < 1e-300 ? Math.ILogB(x * PowerOfTwo(128)) - 128 : (int)(BitConverter.DoubleToInt64Bits(x) >> 52) - 1023;

        /// <summary>Two factors reach the exponents that one cannot hold.</summary>
        public static double ScaleB(double x, int n) => x * PowerOfTwo(n / 2) * PowerOfTwo(n - (n / 2));
    }

    extension(short)
    {
        [MethodImpl(Jit.Inline)]
        public static short CreateSaturating(long value) => (short)Math.Clamp(value, short.MinValue, short.MaxValue);
    }

    extension(ulong)
    {
        [MethodImpl(Jit.Inline)]
        public static ulong TrailingZeroCount(ulong value) => (ulong)BitOperations.TrailingZeroCount(value);
    }

    extension(float)
    {
        public static bool IsFinite(float f) => Math.Abs(f) <= float.MaxValue;
    }

    extension(double)
    {
        public static bool IsFinite(double d) => Math.Abs(d) <= double.MaxValue;
    }

    private static double PowerOfTwo(int n) => BitConverter.Int64BitsToDouble((Math.Clamp(n, -1022, 1023) + 1023L) << 52);
}

/// <summary>A double has so many more digits that rounding its result gives the float's own.</summary>
internal static class MathF
{
    [MethodImpl(Jit.Inline)]
    public static float Round(float x) => (float)Math.Round(x);

    public static float Floor(float x) => (float)Math.Floor(x);

    public static float Sqrt(float x) => (float)Math.Sqrt(x);

    public static float CopySign(float x, float y) => BitConverter.SingleToInt32Bits(y) < 0 ? -Math.Abs(x) : Math.Abs(x);
}
