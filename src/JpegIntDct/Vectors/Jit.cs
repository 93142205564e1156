namespace JpegIntDct.Vectors;

/// <summary>What hot code asks of the compiler.</summary>
/// <remarks>
/// Optimizing costs the first call a few milliseconds a method. A method with both a loop and a stackalloc is always optimized,
/// so code that runs once for each image avoids that pair.
/// </remarks>
internal static class Jit
{
#if PRECOMPILED
    /// <summary>
    /// A hot loop. ReadyToRun skips methods that ask for aggressive optimization, so this build leaves that to the compiler.
    /// </summary>
    public const MethodImplOptions Kernel = MethodImplOptions.NoInlining;

    public static bool CompilesKernels => false;
#else
    /// <summary>A hot loop: optimized at its first call, since users will not wait for tiering, and given its own registers.</summary>
    public const MethodImplOptions Kernel = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    /// <summary>Whether a kernel's first call has to wait for the compiler.</summary>
    public static bool CompilesKernels => RuntimeFeature.IsDynamicCodeCompiled;
#endif

    /// <summary>A piece of a hot loop.</summary>
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
}
