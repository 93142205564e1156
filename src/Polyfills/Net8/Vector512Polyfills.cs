using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using JpegIntDct.Vectors;

namespace JpegIntDct;

/// <summary>Members that came after .NET 8.</summary>
internal static class Vector512Polyfills
{
    extension(Vector512<float>)
    {
        public static Vector512<float> Indices => Vector512.Create(0f, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
    }

    extension(Vector512)
    {
        [MethodImpl(Jit.Inline)]
        public static Vector512<float> MinNative(Vector512<float> left, Vector512<float> right) => Vector512.Min(left, right);

        [MethodImpl(Jit.Inline)]
        public static Vector512<float> MaxNative(Vector512<float> left, Vector512<float> right) => Vector512.Max(left, right);

        [MethodImpl(Jit.Inline)]
        public static Vector512<int> ConvertToInt32Native(Vector512<float> value) => Vector512.ConvertToInt32(value);

        /// <summary>Only where there is AVX-512.</summary>
        [MethodImpl(Jit.Inline)]
        public static Vector512<float> Round(Vector512<float> value) => Avx512F.RoundScale(value, 0);

        [MethodImpl(Jit.Inline)]
        public static Vector512<float> MultiplyAddEstimate(Vector512<float> a, Vector512<float> b, Vector512<float> c) =>
            Avx512F.IsSupported ? Avx512F.FusedMultiplyAdd(a, b, c) : (a * b) + c;

        [MethodImpl(Jit.Inline)]
        public static Vector512<double> MultiplyAddEstimate(Vector512<double> a, Vector512<double> b, Vector512<double> c) =>
            Avx512F.IsSupported ? Avx512F.FusedMultiplyAdd(a, b, c) : (a * b) + c;
    }
}
