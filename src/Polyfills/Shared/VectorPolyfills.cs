using System.Numerics;
using JpegIntDct.Vectors;

namespace JpegIntDct;

/// <summary>Members of <see cref="Vector{T}"/> that came after .NET 8.</summary>
internal static class VectorPolyfills
{
    extension(Vector<int>)
    {
        public static Vector<int> Indices => FirstIntegers;
    }

    extension(Vector)
    {
        /// <summary>For unsigned elements only, as is the next.</summary>
        [MethodImpl(Jit.Inline)]
        public static Vector<T> AddSaturate<T>(Vector<T> left, Vector<T> right)
            where T : struct => left + Vector.Min(right, ~left);

        [MethodImpl(Jit.Inline)]
        public static Vector<T> SubtractSaturate<T>(Vector<T> left, Vector<T> right)
            where T : struct => left - Vector.Min(left, right);
    }

    private static readonly Vector<int> FirstIntegers = new(Enumerable.Range(0, Vector<int>.Count).ToArray());
}
