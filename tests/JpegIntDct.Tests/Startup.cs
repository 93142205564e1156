using JpegIntDct.Entropy.Speculation;

namespace JpegIntDct.Tests;

internal static class Startup
{
    /// <summary>Which decoder a file meets must not depend on what ran before.</summary>
    [System.Runtime.CompilerServices.ModuleInitializer]
    public static void Run() => Tiering.SpeculateFromNowOn();
}
