using System.Numerics;

namespace JpegIntDct;

/// <summary>Members of <see cref="Vector{T}"/> that its package for .NET Standard lacks.</summary>
internal static unsafe class LanePolyfills
{
    extension(Vector<int>)
    {
        public static Vector<int> operator <<(Vector<int> value, int count) => value * (1 << count);

        public static Vector<int> operator >>(Vector<int> value, int count)
        {
            for (int i = 0; i < Vector<int>.Count; i++)
            {
                ((int*)&value)[i] >>= count;
            }

            return value;
        }
    }

    extension<T>(Vector<T> source)
        where T : struct
    {
        public static Vector<T> AllBitsSet => ~Vector<T>.Zero;

        public void StoreUnsafe(ref T destination, nuint offset) =>
            Unsafe.WriteUnaligned(ref Unsafe.As<T, byte>(ref Unsafe.Add(ref destination, offset)), source);
    }

    extension(Vector)
    {
        public static Vector<T> LoadUnsafe<T>(ref T source, nuint offset)
            where T : struct => Unsafe.ReadUnaligned<Vector<T>>(ref Unsafe.As<T, byte>(ref Unsafe.Add(ref source, offset)));

        public static Vector<float> Floor(Vector<float> value)
        {
            for (int i = 0; i < Vector<float>.Count; i++)
            {
                ((float*)&value)[i] = MathF.Floor(((float*)&value)[i]);
            }

            return value;
        }
    }
}
