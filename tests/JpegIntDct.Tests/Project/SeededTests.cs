using CsCheck;

namespace JpegIntDct.Tests;

/// <summary>The suites must pass on a machine that has only the SDK, and CI is never one.</summary>
public class SeededTests
{
    [Test]
    public void APropertyThatNeedsAMissingProgramIsSkipped() =>
        Assert.Throws<IgnoreException>(() => Seeded.Holds(Gen.Int, _ => Outside.Run("jpegint-no-such-program", "", [])));
}
