using System.Numerics;
using static JpegIntDct.TestImages.Noise;

namespace JpegIntDct.TestImages;

/// <summary>Mountains and a forest over a lake, at sunset. Positions are in picture heights, from the top left.</summary>
internal static class Landscape
{
    private const float Shore = 0.68f;
    private static readonly Vector3 Haze = new(0.98f, 0.72f, 0.52f);

    /// <summary>The mean of four points in the pixel, which softens edges as a lens would.</summary>
    public static Vector3 Pixel(int x, int y, int height)
    {
        Vector3 sum = Vector3.Zero;
        for (int i = 0; i < 4; i++)
        {
            float u = (x + (0.5f * (i % 2))) / height, v = (y + (0.5f * (i / 2))) / height;
            sum += v < Shore ? Land(u, v) : Lake(u, v);
        }

        return sum / 4;
    }

    private static Vector3 Lake(float x, float y)
    {
        float depth = y - Shore, ripple = Fractal(x * 7, 9 / (depth + 0.12f), 2) - 0.5f;
        Vector3 mirrored = Land(x + (ripple * depth * 0.2f), Shore - (depth * (1.3f + (ripple * 0.2f))));
        return Mix(mirrored, new Vector3(0.05f, 0.16f, 0.28f), 0.2f + depth);
    }

    private static Vector3 Land(float x, float y) => Forest(x, y) ?? Range(x, y, 0) ?? Range(x, y, 1) ?? Range(x, y, 2) ?? Sky(x, y);

    private static Vector3? Forest(float x, float y)
    {
        const int TreesAcross = 60;
        for (int tree = (int)(x * TreesAcross) - 2; tree <= (x * TreesAcross) + 2; tree++)
        {
            float trunk = (tree + At(tree, 1)) / TreesAcross,
                tall = (0.02f + (0.16f * Step(0.75f, -0.1f, trunk))) * (0.6f + (0.5f * At(tree, 2)));
            float below = y - (Shore - tall), bough = below * 70 % 1;
            if (below > 0 && Math.Abs(x - trunk) < below * (0.13f + (0.09f * bough)))
            {
                return new Vector3(0.05f, 0.13f, 0.08f) * (0.6f + At(tree, 3) + (x > trunk ? 0.6f * bough : 0));
            }
        }

        return null;
    }

    private static Vector3? Range(float x, float y, int distance)
    {
        float peaks = 1 - Math.Abs((2 * Fractal((x * 2.1f) + (5.3f * distance), 3.5f + distance, 6)) - 1);
        float crest = Shore + 0.04f - (peaks * (0.14f + (0.13f * distance))) + (0.08f * distance * Step(0.6f, 1.25f, x));
        if (y < crest)
        {
            return null;
        }

        float Rock(float across) => Fractal((across * 11) + (y * 5), (y * 8) + (9 * distance), 4);
        float lit = Step(-0.07f, 0.07f, Rock(x) - Rock(x + 0.012f));
        Vector3 ground = distance == 0
            ? Mix(new Vector3(0.1f, 0.19f, 0.16f), new Vector3(0.24f, 0.3f, 0.15f), lit)
            : Mix(new Vector3(0.17f, 0.19f, 0.33f), new Vector3(0.4f, 0.3f, 0.36f), lit);
        Vector3 snow = Mix(new Vector3(0.6f, 0.64f, 0.82f), new Vector3(1, 0.9f, 0.85f), lit);
        return Mix(
            Mix(ground, snow, Step(0.43f, 0.4f, y + (0.2f * (Rock(x) - 0.5f)))), Haze, distance * (0.04f + (0.22f * Step(0.4f, Shore, y))));
    }

    private static Vector3 Sky(float x, float y)
    {
        float fromSun = new Vector2(x - 1.12f, y - 0.4f).Length();
        Vector3 clear = Mix(new Vector3(0.16f, 0.33f, 0.64f), Haze, Step(-0.08f, 0.52f, y));
        Vector3 cloud = Mix(new Vector3(1, 0.74f, 0.62f), new Vector3(0.55f, 0.47f, 0.6f), Step(0.2f, 1.2f, fromSun));
        Vector3 sky = Mix(clear, cloud, Step(0.52f, 0.72f, Fractal(x * 3, y * 13, 5)));
        return Mix(sky, new Vector3(1, 0.97f, 0.8f), Math.Min(1, 0.0016f / (0.0002f + (fromSun * fromSun))));
    }

    private static Vector3 Mix(Vector3 a, Vector3 b, float part) => a + ((b - a) * part);
}
