using System.Runtime.Intrinsics.X86;

namespace JpegIntDct.Vectors;

/// <summary>A kernel with its arguments, to be run at some register width.</summary>
internal interface IKernel
{
    void Run<TV, TS>()
        where TV : struct
        where TS : struct, ISimd<TV>;
}

/// <summary>Chooses the register width.</summary>
internal static class Simd
{
    /// <summary>The most bytes in a vector. Our own rows have this much room at each end, for kernels to run over.</summary>
    public const int Margin = 64;

    /// <summary>
    /// Asks for the memory some way past <paramref name="next"/>, which need not exist. The processor's own guesses stop at each page.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static unsafe void Prefetch(byte* next, int bytes, nint distance = 4096)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(next + distance);
            if (bytes > 64)
            {
                Sse.Prefetch0(next + distance + 64);
            }

            if (bytes > 128)
            {
                Sse.Prefetch0(next + distance + 128);
            }

            if (bytes > 192)
            {
                Sse.Prefetch0(next + distance + 192);
            }
        }
    }

    /// <summary>
    /// Runs the kernel with the widest vectors that have at most <paramref name="mostBytes"/> bytes.
    /// False if there are none, and the caller must use the scalar definition.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static bool TryRun<TKernel>(scoped in TKernel kernel, int mostBytes = Margin)
        where TKernel : struct, IKernel
    {
        ref TKernel it = ref Unsafe.AsRef(in kernel);
        if (Simd512.IsSupported && mostBytes >= 64)
        {
            it.Run<V512, Simd512>();
        }
        else if (Simd256.IsSupported && mostBytes >= 32)
        {
            it.Run<V256, Simd256>();
        }
        else if (Simd128.IsSupported && mostBytes >= 16)
        {
            it.Run<V128, Simd128>();
        }
        else
        {
            return false;
        }

        return true;
    }
}
