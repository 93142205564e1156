using JpegIntDct.Testing;
using NUnit.Framework;

namespace JpegIntDct.Fuzz;

/// <summary>Damage that keeps each segment's length, and so reaches the parsers inside it.</summary>
[Platform(Exclude = "Win")]
public class MetadataMutationTests
{
    private static readonly byte[][] Files =
        [.. ((string[])["metadata and trailer", "motion photo", "catalogued"]).Select(name => Specimens.All[name])];

    private static readonly byte[] Telling = [0, 1, 4, 8, 13, 38, 56, 0x7F, 0xD8, 0xFF, .. "<>/='\": 9-"u8];

    public static byte[] Input(int seed)
    {
        var random = new Random(seed);
        byte[] jpeg = [.. Files[seed % Files.Length]];
        JpegInfo info = Jpeg.ReadInfo(jpeg);
        (long Start, long Length)[] places =
        [
            .. info.Metadata.Segments.Select(segment => (segment.Offset + 4, (long)segment.Data.Length)),
            .. info.Trailer.Select(part => (part.Offset, part.Length)),
        ];
        for (int left = random.Next(1, 7); left > 0; left--)
        {
            (long start, long length) = random.GetItems(places, 1)[0];
            jpeg[start + random.NextInt64(length)] = random.Next(3) == 0 ? (byte)random.Next(256) : Telling[random.Next(Telling.Length)];
        }

        return Trial.Input(jpeg, random);
    }

    [Test]
    public void DamagedMetadataBreaksNoPromise()
    {
        const int Count = 1500;
        int pictures = 0;
        for (int seed = 0; seed < Count; seed++)
        {
            Assert.That(() => pictures += Trial.Run(Input(seed)) ? 1 : 0, Throws.Nothing, $"Seed {seed}");
        }

        Assert.That(pictures, Is.GreaterThan(Count / 2), "Damaged metadata must not cost the picture.");
    }
}
