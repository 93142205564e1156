using JpegIntDct.Vectors;

// The few intrinsics that scalar code uses to move memory, or names behind a test of what the processor supports.
namespace System.Runtime.Intrinsics
{
    [StructLayout(LayoutKind.Sequential, Size = 16)]
    internal readonly unsafe struct Vector128<T>
    {
        public static Vector128<T> AllBitsSet => throw new PlatformNotSupportedException();

        public uint ExtractMostSignificantBits() => throw new PlatformNotSupportedException();

        [MethodImpl(Jit.Inline)]
        public void Store(void* target) => Unsafe.WriteUnaligned(target, this);
    }

    internal static unsafe class Vector128
    {
        public static bool IsHardwareAccelerated => false;

        [MethodImpl(Jit.Inline)]
        public static Vector128<byte> Load(byte* source) => Unsafe.ReadUnaligned<Vector128<byte>>(source);

        public static Vector128<T> Equals<T>(Vector128<T> left, Vector128<T> right) => throw new PlatformNotSupportedException();
    }

    /// <summary>Always zero.</summary>
    internal readonly unsafe struct Vector512<T>
    {
        public static Vector512<T> Zero => default;

        [MethodImpl(Jit.Inline)]
        public void Store(void* target)
        {
            long* words = (long*)target;
            words[0] = words[1] = words[2] = words[3] = words[4] = words[5] = words[6] = words[7] = 0;
        }
    }
}

namespace System.Runtime.Intrinsics.X86
{
    internal static class X86Base
    {
        public static (int Eax, int Ebx, int Ecx, int Edx) CpuId(int function, int subFunction) =>
            throw new PlatformNotSupportedException();
    }

    internal static class Bmi2
    {
        public static class X64
        {
            public static bool IsSupported => false;

            public static ulong ParallelBitDeposit(ulong value, ulong mask) => throw new PlatformNotSupportedException();

            public static ulong ParallelBitExtract(ulong value, ulong mask) => throw new PlatformNotSupportedException();
        }
    }
}
