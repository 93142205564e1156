using JpegIntDct.Testing;
using NUnit.Framework;

namespace JpegIntDct.Fuzz;

[Platform(Exclude = "Win")]
public class SpeculationMutationTests
{
    [Test]
    public void DamagedScansDecodeAsTheyDoSerially()
    {
        const int Count = 300;
        byte[][] files = SpeculationTrial.Seeds;
        int pictures = 0;
        for (int seed = 0; seed < Count; seed++)
        {
            var random = new Random(seed);
            byte[] jpeg = seed % 4 < 2 ? Damage.ToData(files[seed % 2], random) : Damage.Any(files[seed % 2], random);
            Assert.That(() => pictures += SpeculationTrial.Run(jpeg) ? 1 : 0, Throws.Nothing, $"Seed {seed}");
        }

        Assert.That(pictures, Is.GreaterThan(Count / 2));
    }
}
