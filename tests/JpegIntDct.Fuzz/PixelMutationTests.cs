using NUnit.Framework;

namespace JpegIntDct.Fuzz;

[Platform(Exclude = "Win")]
public class PixelMutationTests
{
    [Test]
    public void RandomPicturesBreakNoPromise()
    {
        const int Count = 80;
        int files = 0;
        for (int seed = 0; seed < Count; seed++)
        {
            Assert.That(() => files += Trial.Run(PixelTrial.Input(seed)) ? 1 : 0, Throws.Nothing, $"Seed {seed}");
        }

        Assert.That(files, Is.InRange(Count / 2, Count - 1), "The pictures must reach both the searches and the refusals.");
    }
}
