using JpegIntDct.Vectors;

namespace JpegIntDct;

/// <summary>Operations that .NET 9 leaves to the processor, for operands on which all processors agree.</summary>
internal static class NativePolyfills
{
    extension(float)
    {
        [MethodImpl(Jit.Inline)]
        public static float MinNative(float x, float y) => x < y ? x : y;

        [MethodImpl(Jit.Inline)]
        public static int ConvertToIntegerNative<TInteger>(float value) => (int)value;
    }
}
