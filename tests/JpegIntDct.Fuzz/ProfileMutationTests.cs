using JpegIntDct.Testing;
using NUnit.Framework;

namespace JpegIntDct.Fuzz;

[Platform(Exclude = "Win")]
public class ProfileMutationTests
{
    private static readonly byte[][] Profiles = [.. SampleProfiles.All.Values];

    [Test]
    public void DamagedProfilesBreakNoPromise()
    {
        const int Count = 2500;
        int applied = 0;
        for (int seed = 0; seed < Count; seed++)
        {
            Assert.That(() => applied += Trial.Run(Input(seed)) ? 1 : 0, Throws.Nothing, $"Seed {seed}");
        }

        Assert.That(applied, Is.InRange(Count / 4, Count * 3 / 4), "The damage must reach both the transforms and the refusals.");
    }

    /// <summary>Most of a profile's counts, offsets and parameters lie in its first few hundred bytes after the header.</summary>
    private static byte[] Input(int seed)
    {
        var random = new Random(seed);
        byte[] profile = [.. Profiles[seed % Profiles.Length]];
        for (int left = 1 + random.Next(6); left > 0; left--)
        {
            int at = random.Next(4) == 0 ? random.Next(profile.Length) : random.Next(SampleProfiles.TagsAt, Math.Min(profile.Length, 330));
            profile[at] = random.Next(2) == 0 ? (byte)random.Next(256) : random.GetItems<byte>([0, 1, 2, 0x7F, 0x80, 0xFF], 1)[0];
        }

        return Trial.Input(random.Next(10) == 0 ? profile[..random.Next(profile.Length)] : profile, random);
    }
}
