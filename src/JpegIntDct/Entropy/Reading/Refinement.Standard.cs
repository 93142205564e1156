namespace JpegIntDct.Entropy.Reading;

// .NET Standard has no vectors, so the definition runs.
internal unsafe partial struct Refinement
{
    private static bool TryKernel(Refinement* refinements, short* blocks, int count, int bit) => false;
}
