using BitMiracle.LibJpeg.Classic;
using JpegIntDct.LibJpeg.Programs;
using static JpegIntDct.LibJpeg.Programs.Calls;

namespace JpegIntDct.LibJpeg.Tests;

/// <summary>BitMiracle loses bytes when it suspends, so the results are held to those without suspension.</summary>
public class SuspensionTests
{
    private static readonly byte[][] Files =
    [
        WithSegments(),
        WithSegments(SetSampling(2, 2) + Progressive + (encoder => encoder.Restart_interval = 3)),
        Patched(Encode(encoder => encoder.Restart_interval = 1), JPEG_MARKER.RST2, 1, 0xD0),
        Encode(encoder => encoder.jpeg_set_quality(98, true), width: 200, height: 120),
    ];

    [Test]
    public void ASourceMaySuspendAtAnyByte([Range(0, 3)] int index, [Values(1, 997)] int step, [Values] bool quantizes)
    {
        byte[] file = Files[index];
        (jpeg_decompress_struct decoder, Action wait) = Trickle(file, step);
        decoder.jpeg_save_markers((int)JPEG_MARKER.COM, 100);

        Until(() => decoder.jpeg_read_header(true) == ReadResult.JPEG_HEADER_OK, wait);
        decoder.Quantize_colors = quantizes;
        Until(decoder.jpeg_start_decompress, wait);
        byte[] pixels = ReadRows(decoder, wait);
        Until(decoder.jpeg_finish_decompress, wait);

        Assert.That(pixels, Is.EqualTo(Decode(file, whole => whole.Quantize_colors = quantizes)));
        Assert.That(
            decoder.Marker_list.Select(segment => segment.Data), Is.EqualTo(index < 2 ? ["A comment"u8.ToArray()] : Array.Empty<byte[]>()));
    }

    [Test]
    public void RowsComeBeforeTheFileHasArrived()
    {
        (jpeg_decompress_struct decoder, Action wait) = Trickle(Files[3], Files[3].Length / 2);
        wait();
        decoder.jpeg_read_header(true);
        decoder.jpeg_start_decompress();

        Assert.That(() => ReadRows(decoder), Throws.InvalidOperationException);
        Assert.That(decoder.Output_scanline, Is.InRange(32, 80));
    }

    [Test]
    public void EachPassShowsTheSmoothedScansSoFar()
    {
        byte[] file = Files[1];
        (jpeg_decompress_struct decoder, Action wait) = Trickle(file, 7);
        int[] scans = [.. Enumerable.Range(9100, file.Length - 9101).Where(at => file[at] == 0xFF && file[at + 1] is 0xDA or 0xD9)];
        Until(() => decoder.jpeg_read_header(true) == ReadResult.JPEG_HEADER_OK, wait);
        (decoder.Buffered_image, decoder.Transform) = (true, Dct.Accurate);
        decoder.jpeg_start_decompress();

        for (int scan = 1; scan <= 10; scan++)
        {
            Until(() => decoder.jpeg_start_output(scan), wait);
            Assert.That(ReadRows(decoder, wait), Is.EqualTo(Jpeg.Decode([.. file[..scans[scan]], 0xFF, 0xD9]).Pixels), $"Scan {scan}");
            Until(decoder.jpeg_finish_output, wait);
        }

        Assert.That(decoder.jpeg_input_complete());
    }

    [Test]
    public void CoefficientsAndAProcessorMayBeSuspended()
    {
        (jpeg_decompress_struct decoder, Action wait) = Trickle(Files[1], 1);
        var comment = new List<byte>();
        decoder.jpeg_set_marker_processor((int)JPEG_MARKER.COM, owner =>
        {
            while (comment.Count < 11 && owner.Src.GetByte(out int value))
            {
                comment.Add((byte)value);
            }

            return comment.Count == 11;
        });

        Until(() => decoder.jpeg_read_header(true) == ReadResult.JPEG_HEADER_OK, wait);
        Until(() => decoder.jpeg_read_coefficients() is not null, wait);

        JBLOCK block = decoder.jpeg_read_coefficients()[0].Access(4, 1)[0][6];
        Assert.That(comment[2..], Is.EqualTo("A comment"u8.ToArray()));
        Assert.That(
            Enumerable.Range(0, 64).Select(i => block[i]), Is.EqualTo(Jpeg.ReadCoefficients(Files[1]).Planes[0].Block(6, 4).ToArray()));
    }

    [Test]
    public void ADestinationMaySuspendWhileRowsAreWritten([Values(30, 31, 700)] int size)
    {
        var destination = new PieceDestination(size) { Suspends = true };
        jpeg_compress_struct encoder = Compressor();
        byte[][] rows = Picture(53, 37, 3);
        encoder.Dest = destination;
        encoder.jpeg_start_compress(true);

        int suspensions = 0;
        for (; encoder.jpeg_write_scanlines(rows[encoder.Next_scanline..], 37) >= 0 && encoder.Next_scanline < 37; suspensions++)
        {
            destination.term_destination();
        }

        destination.Suspends = false;
        encoder.jpeg_finish_compress();
        Assert.That(destination.File, Is.EqualTo(Encode()));
        Assert.That(suspensions, Is.Positive);
    }

    private static (jpeg_decompress_struct, Action) Trickle(byte[] file, int step)
    {
        var source = new PieceSource(file, 4096) { Arrived = 0 };
        return (
            new jpeg_decompress_struct(new Errors()) { Src = source },
            () => source.Arrived += source.Arrived < file.Length
                ? step
                : throw new InvalidOperationException("It wants more than the file."));
    }

    private static void Until(Func<bool> call, Action wait)
    {
        while (!call())
        {
            wait();
        }
    }
}
