using CsCheck;
using NUnit.Framework;

namespace JpegIntDct.Testing;

/// <summary>Property tests that try the same cases on every run. CsCheck's own seed fixes only the first.</summary>
public static class Seeded
{
    public static void Holds<T>(Gen<T> cases, Action<T> assert, int count = 100)
    {
        for (uint i = 0; i < count; i++)
        {
            try
            {
                cases.Sample(assert, seed: new PCG(i + 1, 0x9E3779B97F4A7C15 * (i + 1)).ToString(), iter: 1, threads: 1);
            }
            catch (CsCheckException failure) when (failure.InnerException is IgnoreException skip)
            {
                // CsCheck would turn a skip, for a program or a corpus that is missing, into a failure.
                throw skip;
            }
        }
    }
}
