using JpegIntDct.Testing;
using NUnit.Framework;

namespace JpegIntDct.Fuzz;

[Platform(Exclude = "Win")]
public class MutationTests
{
    private static readonly byte[][] Files = [.. Specimens.All.Values];

    /// <summary>A damaged specimen, with choices.</summary>
    public static byte[] Input(int seed)
    {
        var random = new Random(seed);
        byte[] jpeg = Files[seed % Files.Length];
        return Trial.Input(random.Next(3) == 0 ? Damage.ToData(jpeg, random) : Damage.Any(jpeg, random), random);
    }

    [Test]
    public void DamagedFilesOfOtherFormatsGiveAPictureOrARefusal()
    {
        const int Count = 6000;
        int pictures = 0;
        Assert.That(ReaderTrial.Specimens.Select(file => Trial.Run(Trial.Input(file, new Random(1)))), Is.All.True);
        for (int seed = 0; seed < Count; seed++)
        {
            Assert.That(() => pictures += Trial.Run(ReaderTrial.Damaged(seed)) ? 1 : 0, Throws.Nothing, $"Seed {seed}");
        }

        Assert.That(pictures, Is.InRange(Count / 4, Count * 3 / 4), "The damage must reach both the readers and the refusals.");
    }

    [Test]
    public void DamagedFilesBreakNoPromise()
    {
        const int Count = 4000;
        int pictures = 0;
        for (int seed = 0; seed < Count; seed++)
        {
            Assert.That(() => pictures += Trial.Run(Input(seed)) ? 1 : 0, Throws.Nothing, $"Seed {seed}");
        }

        Assert.That(pictures, Is.InRange(Count / 4, Count * 3 / 4), "The damage must reach both the decoders and the refusals.");
    }
}
