using JpegIntDct.Vectors;

namespace JpegIntDct;

/// <summary>Members for arrays and spans.</summary>
internal static class SpanPolyfills
{
    extension(Array)
    {
        public static void Clear(Array array) => Array.Clear(array, 0, array.Length);

        public static void Fill<T>(T[] array, T value) => array.AsSpan().Fill(value);

        public static void Fill<T>(T[] array, T value, int startIndex, int count) => array.AsSpan(startIndex, count).Fill(value);
    }

    extension(MemoryMarshal)
    {
        [MethodImpl(Jit.Inline)]
        public static void Write<T>(Span<byte> destination, T value)
            where T : struct => MemoryMarshal.Write(destination, ref value);
    }

    extension(Convert)
    {
        public static string ToBase64String(ReadOnlySpan<byte> bytes) => Convert.ToBase64String(bytes.ToArray());
    }

    public static Span<T> AsSpan<T>(this T[] array, Index startIndex) => array.AsSpan()[startIndex..];

    public static Span<T> AsSpan<T>(this T[] array, Range range) => array.AsSpan()[range];

    public static ReadOnlySpan<char> AsSpan(this string text, Range range) => text.AsSpan()[range];

    public static int Count<T>(this ReadOnlySpan<T> span, T value)
        where T : IEquatable<T>
    {
        int count = 0;
        foreach (T item in span)
        {
            count += item.Equals(value) ? 1 : 0;
        }

        return count;
    }

    public static int Count<T>(this Span<T> span, T value)
        where T : IEquatable<T> => Count((ReadOnlySpan<T>)span, value);

    public static int IndexOfAnyExceptInRange(this ReadOnlySpan<byte> span, byte low, byte high) =>
        Array.FindIndex(span.ToArray(), value => value < low || value > high);

    public static ReadOnlySpan<byte> TrimEnd(this ReadOnlySpan<byte> span, byte value) => span[..(span.LastIndexOfAnyExcept(value) + 1)];

    public static void AddBytes(this ref HashCode hash, ReadOnlySpan<byte> bytes)
    {
        foreach (byte value in bytes)
        {
            hash.Add(value);
        }
    }
}
