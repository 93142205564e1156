namespace JpegIntDct.Testing;

/// <summary>Takes a whole file apart and puts it together again, without the code under test.</summary>
public static class Parts
{
    /// <summary>Stands for the marker of a run of coded data.</summary>
    public const int Data = 0;

    /// <summary>Each marker with its segment, and each run of coded data, in order.</summary>
    public static List<byte[]> Of(byte[] jpeg)
    {
        List<byte[]> parts = [];
        for (int at = 0, end; at < jpeg.Length; at = end)
        {
            end = at + 1;
            if (MarkerOf(jpeg.AsSpan(at)) is not Data and int marker)
            {
                end = at + 2 + (marker is >= 0xD0 and <= 0xD9 || at + 3 >= jpeg.Length ? 0 : (jpeg[at + 2] << 8) + jpeg[at + 3]);
            }
            else
            {
                for (; end < jpeg.Length && MarkerOf(jpeg.AsSpan(end)) == Data; end++)
                {
                }
            }

            parts.Add(jpeg[at..Math.Min(end, jpeg.Length)]);
        }

        return parts;
    }

    public static int MarkerOf(ReadOnlySpan<byte> part) => part is [0xFF, >= 0xC0 and < 0xFF, ..] ? part[1] : Data;

    public static bool IsFrame(byte[] part) => MarkerOf(part) is >= 0xC0 and <= 0xCF and not (0xC4 or 0xCC);

    public static byte[] Join(IEnumerable<byte[]> parts) => [.. parts.SelectMany(part => part)];

    public static byte[] Segment(int marker, params byte[] body) =>
        [0xFF, (byte)marker, (byte)((body.Length + 2) >> 8), (byte)(body.Length + 2), .. body];

    /// <summary>The file with each part of one kind replaced.</summary>
    public static byte[] Replace(byte[] jpeg, int marker, Func<byte[], byte[]> change) =>
        Join(Of(jpeg).Select(part => MarkerOf(part) == marker ? change(part) : part));

    /// <summary>The file with another size in its frame header. A width of 0 keeps the old.</summary>
    public static byte[] WithSize(byte[] jpeg, int height, int width = 0) => Join(Of(jpeg).Select(part => !IsFrame(part) ? part :
        [.. part[..5], (byte)(height >> 8), (byte)height, .. width == 0 ? part[7..9] : [(byte)(width >> 8), (byte)width], .. part[9..]]));

    /// <summary>The file with its height given after the first scan, and a placeholder before.</summary>
    public static byte[] WithDnl(byte[] jpeg, int placeholder = 0)
    {
        byte[] height = Of(jpeg).Find(IsFrame)![5..7];
        List<byte[]> parts = Of(WithSize(jpeg, placeholder));
        int scan = parts.FindIndex(part => MarkerOf(part) == 0xDA);
        parts.Insert(parts.FindIndex(scan + 1, part => MarkerOf(part) is not (Data or (>= 0xD0 and <= 0xD7))), Segment(0xDC, height));
        return Join(parts);
    }
}
