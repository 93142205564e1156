namespace JpegIntDct.Tests;

public class PublicApiTests
{
    [Test]
    public Task Codec() => Snapshot.MatchPublicApi(typeof(Dct).Assembly);
}
