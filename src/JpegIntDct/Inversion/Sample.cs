using JpegIntDct.Vectors;

namespace JpegIntDct.Inversion;

/// <summary>Converts samples in code that is written once for both sizes: <typeparamref name="T"/> is byte or ushort.</summary>
internal static class Sample<T>
    where T : unmanaged
{
    [MethodImpl(Jit.Inline)]
    public static T From(int value) => typeof(T) == typeof(byte) ? (T)(object)(byte)value : (T)(object)(ushort)value;

    [MethodImpl(Jit.Inline)]
    public static int ToInt(T sample) => typeof(T) == typeof(byte) ? (byte)(object)sample : (ushort)(object)sample;
}
