using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using JpegIntDct.Vectors;

namespace JpegIntDct;

/// <summary>Members that came after .NET 8.</summary>
internal static class Vector256Polyfills
{
    extension(V256)
    {
        public static V256 Indices => Vector256.Create(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
    }

    extension(Vector256)
    {
        [MethodImpl(Jit.Inline)]
        public static Vector256<float> MinNative(Vector256<float> left, Vector256<float> right) => Vector256.Min(left, right);

        [MethodImpl(Jit.Inline)]
        public static Vector256<float> MaxNative(Vector256<float> left, Vector256<float> right) => Vector256.Max(left, right);

        [MethodImpl(Jit.Inline)]
        public static Vector256<int> ConvertToInt32Native(Vector256<float> value) => Vector256.ConvertToInt32(value);

        /// <summary>From 2^23 up, every float is whole. So adding that rounds a smaller one.</summary>
        [MethodImpl(Jit.Inline)]
        public static Vector256<float> Round(Vector256<float> value)
        {
            Vector256<float> size = Vector256.Abs(value), whole = Vector256.Create(8388608f);
            return Vector256.ConditionalSelect(Vector256.LessThan(size, whole), (size + whole - whole) | (size ^ value), value);
        }

        [MethodImpl(Jit.Inline)]
        public static Vector256<float> MultiplyAddEstimate(Vector256<float> a, Vector256<float> b, Vector256<float> c) =>
            Fma.IsSupported ? Fma.MultiplyAdd(a, b, c) : (a * b) + c;

        [MethodImpl(Jit.Inline)]
        public static Vector256<double> MultiplyAddEstimate(Vector256<double> a, Vector256<double> b, Vector256<double> c) =>
            Fma.IsSupported ? Fma.MultiplyAdd(a, b, c) : (a * b) + c;
    }
}
