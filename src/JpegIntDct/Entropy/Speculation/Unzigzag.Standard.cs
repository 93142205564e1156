namespace JpegIntDct.Entropy.Speculation;

// .NET Standard has no vectors, so the definition runs.
internal static unsafe partial class Unzigzag
{
    public static bool IsQuick => false;

    public static void Copy(short* from, nint fromStep, short* to, nint toStep, int count) => Define(from, fromStep, to, toStep, count);
}
