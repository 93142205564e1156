namespace JpegIntDct.Testing;

/// <summary>Harms files in the ways that disks, networks and careless writers do.</summary>
public static class Damage
{
    private static readonly byte[] Telling = [0, 1, 2, 3, 4, 8, 15, 16, 17, 0x22, 0x3F, 0x40, 0x7F, 0x80, 0xF0, 0xFF];

    /// <summary>One to three changes, to headers as often as to coded data.</summary>
    public static byte[] Any(byte[] jpeg, Random random) => Apply(jpeg, random, _ => true);

    /// <summary>The same, to coded data and restart markers alone.</summary>
    public static byte[] ToData(byte[] jpeg, Random random) =>
        Apply(jpeg, random, part => Parts.MarkerOf(part) is Parts.Data or (>= 0xD0 and <= 0xD7));

    private static byte[] Apply(byte[] jpeg, Random random, Func<byte[], bool> mayChange)
    {
        List<byte[]> parts = Parts.Of(jpeg);
        int[] places = [.. Enumerable.Range(1, parts.Count - 1).Where(i => mayChange(parts[i]))];
        int end = parts.Count;
        for (int left = 1 + (random.Next(5) / 2); left > 0; left--)
        {
            int i = places[random.Next(places.Length)];
            byte[] part = parts[i];
            int at = random.Next(random.Next(2) == 0 ? part.Length : Math.Min(part.Length, 24)), after = Math.Min(at + 1, part.Length);
            int kind = random.Next(14);
            end = kind == 0 ? i + 1 : end;
            parts[i] = kind switch
            {
                0 or 1 => part[..at],
                2 => [],
                3 => [.. part, .. parts[places[random.Next(places.Length)]]],
                4 => [.. part[..at], .. Noise(random, random.Next(1, 60)), .. part[at..]],
                5 => [.. part[..at], .. Enumerable.Repeat(Telling[random.Next(Telling.Length)], random.Next(1, 200)), .. part[at..]],
                6 => [.. part[..at], 0xFF, (byte)(random.Next(2) == 0 ? 0xD0 + random.Next(10) : random.Next(256)), .. part[at..]],
                7 => [.. part[..at], .. part[Math.Min(part.Length, at + random.Next(1, 9))..]],
                8 or 9 => [.. part[..at], .. part[at..after].Select(old => (byte)(old ^ (1 << random.Next(8)))), .. part[after..]],
                10 or 11 => [.. part[..at], Telling[random.Next(Telling.Length)], .. part[after..]],
                _ => [.. part[..at], (byte)random.Next(256), .. part[after..]],
            };
        }

        return Parts.Join(parts.Take(end));
    }

    private static byte[] Noise(Random random, int length) => Pictures.Noise(length, 1, PixelFormat.Gray8, random.Next()).Pixels;
}
