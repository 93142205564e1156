using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using JpegIntDct.Vectors;

namespace JpegIntDct;

/// <summary>Members that came after .NET 8.</summary>
internal static class Vector128Polyfills
{
    extension(Vector128)
    {
        [MethodImpl(Jit.Inline)]
        public static V128 Clamp(V128 value, V128 min, V128 max) => Vector128.Min(Vector128.Max(value, min), max);

        [MethodImpl(Jit.Inline)]
        public static Vector128<float> MultiplyAddEstimate(Vector128<float> a, Vector128<float> b, Vector128<float> c) =>
            Fma.IsSupported ? Fma.MultiplyAdd(a, b, c) : (a * b) + c;

        [MethodImpl(Jit.Inline)]
        public static Vector128<double> MultiplyAddEstimate(Vector128<double> a, Vector128<double> b, Vector128<double> c) =>
            Fma.IsSupported ? Fma.MultiplyAdd(a, b, c) : (a * b) + c;
    }
}
