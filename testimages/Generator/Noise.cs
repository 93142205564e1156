namespace JpegIntDct.TestImages;

/// <summary>Value noise from 0 to 1. It uses only operations that IEEE 754 defines exactly, so every machine draws the same.</summary>
internal static class Noise
{
    public static float At(int x, int y)
    {
        uint hash = unchecked(((uint)x * 0x9E3779B1) ^ ((uint)y * 0x85EBCA77) ^ 0x2545F491);
        hash = unchecked((hash ^ (hash >> 15)) * 0x2C1B3C6D);
        hash = unchecked((hash ^ (hash >> 13)) * 0x297A2D39);
        return (hash >> 8) / (float)(1 << 24);
    }

    /// <summary>Octaves of smooth noise, each twice as fine and half as strong as the last.</summary>
    public static float Fractal(float x, float y, int octaves)
    {
        float sum = 0, total = 0, weight = 1;
        for (int i = 0; i < octaves; i++, weight /= 2)
        {
            sum += weight * Smooth((x / weight) + (17 * i), y / weight);
            total += weight;
        }

        return sum / total;
    }

    /// <summary>0 up to <paramref name="from"/>, 1 past <paramref name="to"/>, and an S between.</summary>
    public static float Step(float from, float to, float value)
    {
        float t = Math.Clamp((value - from) / (to - from), 0, 1);
        return t * t * (3 - (2 * t));
    }

    private static float Smooth(float x, float y)
    {
        int left = (int)MathF.Floor(x), top = (int)MathF.Floor(y);
        float across = Step(0, 1, x - left);
        float Along(int row) => At(left, row) + ((At(left + 1, row) - At(left, row)) * across);
        return Along(top) + ((Along(top + 1) - Along(top)) * Step(0, 1, y - top));
    }
}
