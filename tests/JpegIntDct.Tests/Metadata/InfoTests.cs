using System.Text.Json;

namespace JpegIntDct.Tests;

/// <summary>What snapshot checks need of <see cref="JpegInfo"/>.</summary>
public class InfoTests
{
    private static readonly byte[] File = Phones.MotionPhoto(32, 16, Phones.GainMap(8, 8));

    [Test]
    public void TwoReadsOfOneFileAreEqualAndNoOthers()
    {
        JpegInfo[] first = [.. Specimens.All.Values.Select(file => Jpeg.ReadInfo(file))];
        JpegInfo[] second = [.. Specimens.All.Values.Select(file => Jpeg.ReadInfo(file))];

        Assert.That(first.Zip(second).All(pair => pair.First == pair.Second && pair.First.GetHashCode() == pair.Second.GetHashCode()));
        Assert.That(first.Distinct().Count(), Is.EqualTo(first.Length));
        Assert.That(Jpeg.ReadInfo(File), Is.Not.EqualTo(Jpeg.ReadInfo(File.AsSpan(..^1))));
    }

    [Test]
    public Task Text() => Snapshot.Match(Jpeg.ReadInfo(File).ToString());

    [Test]
    public void JsonHoldsEveryProperty()
    {
        JsonElement json = JsonSerializer.SerializeToElement(Jpeg.ReadInfo(File));

        Assert.That(json.EnumerateObject().Select(one => one.Name),
            Is.EquivalentTo(typeof(JpegInfo).GetProperties().Select(one => one.Name)));
        Assert.That(json.GetProperty("QuantizationTables")[0][0].GetInt32(), Is.EqualTo(8));
        Assert.That(json.GetProperty("Metadata").GetProperty("Exif").GetBytesFromBase64(), Is.EqualTo(Phones.ExifWithPosition()));
    }

    /// <summary>The manual shows this use, and the start of its snapshot.</summary>
    [Test]
    public Task VerifyTakesTheObject() =>
        Snapshot.MatchObject(Jpeg.ReadInfo(EditTests.Photo(32, 16, JpegMetadata.Empty.WithComments("Dusk"))));
}
