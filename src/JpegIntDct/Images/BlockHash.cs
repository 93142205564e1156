using System.Numerics;

namespace JpegIntDct.Images;

/// <summary>Tells whether a caller has changed coefficients in place since they were read.</summary>
internal static class BlockHash
{
    /// <summary>Only an image whose metadata could hold a copy of it pays for the hash.</summary>
    public static JpegCoefficients Remember(JpegCoefficients image)
    {
        image.HashWhenRead = image.Metadata.Segments.All(segment => segment is { IsAdobe: true } or { IsJfif: true, Data.Length: < 16 })
            ? null
            : Of(image);
        return image;
    }

    /// <summary>Each step is one-to-one, so a change within any 8 bytes always shows, and other changes all but always.</summary>
    public static ulong Of(JpegCoefficients image)
    {
        const ulong Odd = 0x9E3779B97F4A7C15;
        (ulong even, ulong odd) = (1, 2);
        foreach (CoefficientPlane plane in image.Planes)
        {
            for (int y = 0; y < plane.HeightInBlocks; y++)
            {
                ReadOnlySpan<ulong> words = MemoryMarshal.Cast<short, ulong>(plane.Row(y));
                for (int i = 0; i < words.Length; i += 2)
                {
                    even = BitOperations.RotateLeft((even ^ words[i]) * Odd, 29);
                    odd = BitOperations.RotateLeft((odd ^ words[i + 1]) * Odd, 29);
                }
            }
        }

        return (even * Odd) ^ odd;
    }
}
