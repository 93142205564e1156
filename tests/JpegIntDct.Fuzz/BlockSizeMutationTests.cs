using JpegIntDct.Testing;
using NUnit.Framework;

namespace JpegIntDct.Fuzz;

[Platform(Exclude = "Win")]
public class BlockSizeMutationTests
{
    private static readonly byte[][] Files = [.. Specimens.OtherBlockSizes.Values];

    [Test]
    public void DamagedFilesOfOtherBlockSizesBreakNoPromise()
    {
        const int Count = 1500;
        int pictures = 0;
        for (int seed = 0; seed < Count; seed++)
        {
            var random = new Random(seed);
            byte[] jpeg = Files[seed % Files.Length];
            byte[] input = Trial.Input(random.Next(2) == 0 ? Damage.ToData(jpeg, random) : Damage.Any(jpeg, random), random);
            Assert.That(() => pictures += Trial.Run(input) ? 1 : 0, Throws.Nothing, $"Seed {seed}");
        }

        Assert.That(pictures, Is.InRange(Count / 4, Count * 3 / 4), "The damage must reach both the decoders and the refusals.");
    }
}
