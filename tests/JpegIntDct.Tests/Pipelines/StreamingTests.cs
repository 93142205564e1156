using System.Buffers;

namespace JpegIntDct.Tests;

public class StreamingTests
{
    private static readonly PixelImage Tall = Pictures.Noise(256, 4096);

    [Test]
    public async Task TheFirstRowsComeBeforeTheFileIsRead()
    {
        byte[] jpeg = Jpeg.Encode(Tall.View);
        var stream = new TrickleStream(jpeg, 4096, isAsync: true);
        using JpegReader reader = await JpegReader.OpenAsync(stream);
        byte[] rows = new byte[20 * Tall.Stride];

        Assert.That(await reader.ReadRowsAsync(rows), Is.EqualTo(20));
        Assert.That(rows, Is.EqualTo(Jpeg.Decode(jpeg).Pixels[..rows.Length]));
        Assert.That(stream.BytesRead, Is.LessThan(jpeg.Length / 20));
    }

    [Test]
    public void BytesGoOutBeforeTheLastRowsComeIn()
    {
        var stream = new TrickleStream([], 0);
        using var writer = new JpegWriter(stream, Tall.Width, Tall.Height, Tall.Format);

        writer.WriteRows(Tall.Pixels.AsSpan(0, Tall.Pixels.Length / 2));

        Assert.That(stream.Written, Has.Length.GreaterThan(Jpeg.Encode(Tall.View).Length * 0.49));
    }

    [TestCase(64)]
    [TestCase(1024)]
    public void WarmCallsAllocateUnderAKilobyte(int side)
    {
        PixelImage image = Pictures.Scene(side, side);
        var output = new ArrayBufferWriter<byte>(image.Pixels.Length);
        byte[] jpeg = Jpeg.Encode(image.View), pixels = new byte[image.Pixels.Length];

        Assert.That(Allocated(() => Jpeg.Decode(jpeg, pixels)), Is.LessThan(1024), "decoding");
        Assert.That(Allocated(() =>
        {
            output.ResetWrittenCount();
            Jpeg.Encode(image.View, output);
        }), Is.LessThan(1024), "encoding");
    }

    [Test]
    public void CancellationStopsAsynchronousCalls()
    {
        byte[] jpeg = Jpeg.Encode(Tall.View);
        var cancelled = new CancellationToken(canceled: true);

        Assert.That(Jpeg.ReadInfoAsync(new MemoryStream(jpeg), null, cancelled).IsCanceled);
        Assert.That(Jpeg.DecodeAsync(new MemoryStream(jpeg), null, cancelled).IsCanceled);
        Assert.That(Jpeg.EncodeAsync(Tall, new MemoryStream(), null, cancelled).IsCanceled);
    }

    [TestCase(1)]
    [TestCase(2)]
    public void AFailingStreamsExceptionReachesTheCaller(int threads)
    {
        byte[] jpeg = Jpeg.Encode(Tall.View);
        var full = new MemoryStream(new byte[jpeg.Length / 2]);

        Assert.That(() => Jpeg.Encode(Tall.View, full, new EncodeOptions { Threads = threads }), Throws.TypeOf<NotSupportedException>());
        Assert.That(
            Jpeg.Encode(Tall.View, new EncodeOptions { Threads = threads }).AsSpan().SequenceEqual(jpeg), "The next call is unharmed.");
    }

    [Test]
    public void AWriterTakesExactlyTheImagesRows()
    {
        using var writer = new JpegWriter(new MemoryStream(), 4, 2, PixelFormat.Gray8);
        writer.WriteRows(new byte[4]);

        Assert.That(() => writer.Finish(), Throws.InvalidOperationException.With.Message.Contains("1 of the image's 2 rows"));
        Assert.That(() => writer.WriteRows(new byte[8]), Throws.ArgumentException.With.Message.Contains("1 rows left"));
        Assert.That(() => writer.WriteRows(new byte[3]), Throws.ArgumentException);
    }

    /// <summary>
    /// The least of several calls. What a call allocates, it allocates every time, but a collection in the middle of one
    /// can empty the shared pool, and can add the thread's unused allocation buffer to the count.
    /// </summary>
    private static long Allocated(Action work) => Enumerable.Range(0, 8).Min(_ =>
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        work();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    });
}
