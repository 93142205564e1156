using JpegIntDct.Testing;
using NUnit.Framework;

namespace JpegIntDct.Fuzz;

/// <summary>
/// Most damage to a JPEG XT file stops at a box's length or at a checksum. This damage leaves those sound, to get further.
/// </summary>
[Platform(Exclude = "Win")]
public class XtMutationTests
{
    private const int BoxContentAt = 20;

    private static readonly byte[][] Files = [.. Specimens.All.Values.Where(file => Parts.Of(file).Exists(IsBox))];

    [Test]
    public void DamagedBoxesBreakNoPromise()
    {
        const int Count = 1000;
        int restored = 0;
        for (int seed = 0; seed < Count; seed++)
        {
            var random = new Random(seed);
            byte[] jpeg = Mutate(Files[seed % Files.Length], random);
            Assert.That(() => Trial.Run(Trial.Input(jpeg, random)), Throws.Nothing, $"Seed {seed}");
            var limits = new JpegLimits { MaxPixels = 40_000 };
            restored += Trial.Unless(() => Jpeg.Decode(jpeg, new DecodeOptions { Limits = limits })) is { IsExact: true } ? 1 : 0;
        }

        Assert.That(restored, Is.InRange(Count / 20, Count / 2), "The damage must reach both the last row and the refusals.");
    }

    private static bool IsBox(byte[] part) => Parts.MarkerOf(part) == 0xEB;

    private static byte[] Mutate(byte[] jpeg, Random random)
    {
        List<byte[]> parts = Parts.Of(jpeg);
        parts.RemoveAll(part =>
            IsBox(part) && System.Text.Encoding.ASCII.GetString(part, BoxContentAt - 4, 4) is "LCHK" or "uuid" or "ftyp");
        byte[][] targets = [.. parts.Where(part => IsBox(part) || Parts.MarkerOf(part) is Parts.Data or 0xDB)];
        for (int left = 1 + random.Next(3); left > 0; left--)
        {
            // The largest box is the residual, whose headers are in its first 200 bytes.
            byte[] part = random.Next(2) == 0 ? targets.MaxBy(target => target.Length)! : targets[random.Next(targets.Length)];
            int start = IsBox(part) ? BoxContentAt : Math.Min(5, part.Length - 1);
            int at = random.Next(start, random.Next(2) == 0 ? part.Length : Math.Min(part.Length, start + 200));
            part[at] = (byte)(random.Next(2) == 0 ? part[at] ^ (1 << random.Next(8)) : random.Next(256));
        }

        return Parts.Join(parts);
    }
}
