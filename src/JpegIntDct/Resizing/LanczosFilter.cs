using JpegIntDct.Vectors;

namespace JpegIntDct.Resizing;

/// <summary>
/// The weights with which a line of samples makes each output pixel: Lanczos's window of three lobes, stretched to the output's
/// spacing. At the image's edges the window is cut off, and the remaining weights are scaled to sum to 1.
/// </summary>
internal sealed class LanczosFilter
{
    private const int Lobes = 3;
    private const int StepsInLobe = 512;

    private static readonly float[] Window = Tabulate();

    private readonly FitAxis _axis;
    private readonly double _step;
    private readonly double _density;
    private readonly bool _interpolates;
    private readonly int _lowest;
    private readonly int _highest;

    /// <summary>Prepares for one axis.</summary>
    /// <param name="axis">The geometry, in pixels.</param>
    /// <param name="density">Samples to a pixel: below 1 after a scaled inverse DCT, or for a subsampled component.</param>
    /// <param name="interpolates">
    /// Whether to weigh the pixels that upsampling would make of the samples.
    /// If not, the samples must lie at least as close together as the output's pixels.
    /// </param>
    public LanczosFilter(FitAxis axis, double density = 1, bool interpolates = false)
    {
        (_axis, _step, _density, _interpolates) = (axis, axis.Step, density, interpolates);

        // The allowance keeps a product that should be whole from being rounded past it.
        const double Allowance = 1e-6;
        _lowest = (int)((axis.Start * density) + Allowance);
        _highest = (int)(((axis.Start + axis.Length) * density) - Allowance);
        (First, End) = (new int[axis.Count], new int[axis.Count]);
        FindSamples();
    }

    /// <summary>For each output pixel, the first sample that it depends on.</summary>
    public int[] First { get; }

    /// <summary>For each output pixel, the sample after the last that it depends on.</summary>
    public int[] End { get; }

    /// <summary>The most samples that an output pixel depends on.</summary>
    public int Taps { get; private set; }

    /// <summary>Writes the weights of an output pixel's samples, and returns that part of <paramref name="room"/>.</summary>
    [MethodImpl(Jit.Kernel)]
    public Span<float> Weigh(int output, Span<float> room)
    {
        int first = First[output];
        Span<float> weights = room[..(End[output] - first)];
        double centre = Centre(output);
        float[] window = Window;
        float sum = 0;
        if (_interpolates)
        {
            weights.Clear();
            (int pixel, int end) = Reach(centre, 1, _axis.Start, _axis.Start + _axis.Length - 1);
            for (double perPixel = 1 / _step; pixel < end; pixel++)
            {
                double place = Place(pixel);
                int left = (int)place;
                float weight = At(window, (pixel + 0.5 - centre) * perPixel), share = weight * (float)(place - left);
                weights[left - first] += weight - share;
                weights[Math.Min(left + 1, _highest) - first] += share;
                sum += weight;
            }
        }
        else
        {
            double perSample = 1 / (_step * _density), distance = (first + 0.5 - (centre * _density)) * perSample;
            for (int i = 0; i < weights.Length; i++, distance += perSample)
            {
                sum += weights[i] = At(window, distance);
            }

            // A sample at the edge counts only for as much of it as lies inside the image.
            float before = (float)Math.Max(0, (_axis.Start * _density) - first) * weights[0];
            float after = (float)Math.Max(0, End[output] - ((_axis.Start + _axis.Length) * _density)) * weights[^1];
            weights[0] -= before;
            weights[^1] -= after;
            sum -= before + after;
        }

        float scale = 1 / sum;
        foreach (ref float weight in weights)
        {
            weight *= scale;
        }

        return weights;
    }

    [MethodImpl(Jit.Inline)]
    private static float At(float[] window, double distance)
    {
        float place = (float)Math.Abs(distance) * StepsInLobe;
        int step = (int)place;
        return step < Lobes * StepsInLobe ? window[step] + ((place - step) * (window[step + 1] - window[step])) : 0;
    }

    private static float[] Tabulate()
    {
        float[] window = new float[(Lobes * StepsInLobe) + 1];
        for (int i = 0; i < window.Length - 1; i++)
        {
            double angle = Math.PI * i / StepsInLobe;
            window[i] = (float)(Sinc(angle) * Sinc(angle / Lobes));
        }

        return window;
    }

    /// <summary>sin(x) / x by its series, since the last bits of <see cref="Math.Sin"/> differ between platforms.</summary>
    private static double Sinc(double x)
    {
        double sum = 1, term = 1;
        for (int n = 2; n < 48; n += 2)
        {
            sum += term *= -x * x / (n * (n + 1));
        }

        return sum;
    }

    [MethodImpl(Jit.Kernel)]
    private void FindSamples()
    {
        for (int i = 0; i < First.Length; i++)
        {
            if (_interpolates)
            {
                (int pixel, int end) = Reach(Centre(i), 1, _axis.Start, _axis.Start + _axis.Length - 1);
                (First[i], End[i]) = ((int)Place(pixel), Math.Min((int)Place(end - 1) + 1, _highest) + 1);
            }
            else
            {
                (First[i], End[i]) = Reach(Centre(i), _density, _lowest, _highest);
            }

            Taps = Math.Max(Taps, End[i] - First[i]);
        }
    }

    /// <summary>Where an output pixel's centre lies, in pixels from the image's edge.</summary>
    [MethodImpl(Jit.Inline)]
    private double Centre(int output) => _axis.Start + ((_axis.Skip + output + 0.5) * _step);

    /// <summary>Where a pixel's centre lies, counted in samples from the centre of the first.</summary>
    [MethodImpl(Jit.Inline)]
    private double Place(int pixel)
    {
        // Decoders interpolate only what is halved, and repeat the samples of anything coarser.
        double place = _density < 0.5 ? Math.Floor((pixel + 0.5) * _density) : ((pixel + 0.5) * _density) - 0.5;
        return place < _lowest ? _lowest : place > _highest ? _highest : place;
    }

    /// <summary>The points of a grid of that density whose centres lie inside the window.</summary>
    [MethodImpl(Jit.Inline)]
    private (int First, int End) Reach(double centre, double density, int lowest, int highest) => (
        Math.Max(lowest, (int)Math.Floor(((centre - (Lobes * _step)) * density) + 0.5)),
        Math.Min(highest + 1, (int)Math.Ceiling(((centre + (Lobes * _step)) * density) - 0.5)));
}
