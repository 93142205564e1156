namespace JpegIntDct.Vectors;

/// <summary>What hot code asks of the compiler. .NET Standard has no flag for optimizing at the first call.</summary>
internal static class Jit
{
    public const MethodImplOptions Kernel = MethodImplOptions.NoInlining;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>Scalar kernels take too little compiling to matter.</summary>
    public static bool CompilesKernels => false;
}
