using JpegIntDct.Compact.Planes;
using JpegIntDct.Frames;
using JpegIntDct.Vectors;

namespace JpegIntDct.Compact.Perception;

/// <summary>Runs the network on an image's features, to give each component's <see cref="Sensitivity"/> at one strength.</summary>
internal sealed class WeightPredictor(BlockFeatures features, Network network, float strength)
{
    /// <summary>The terms of each component in turn, for the whole image.</summary>
    public Plane[] Maps(Workspace work, int components)
    {
        Plane[] maps = work.Planes(components * Sensitivity.Terms, features.Across, features.Down);
        work.ForBands(features.Down, 64 * features.Across, (first, end) =>
        {
            for (int row = first; row < end; row++)
            {
                Predict(row, 0, int.MaxValue, maps, row);
            }
        });
        return maps;
    }

    /// <summary>Fills in the weights of some areas, for the groups there that the components hold.</summary>
    /// <param name="components">Luma first, and the coarsest sampling last.</param>
    /// <param name="areas">In rows and groups of luma: one or two rows, which are whole MCUs.</param>
    [MethodImpl(Jit.Kernel)]
    public void Fill(Sensitivity[] components, ReadOnlySpan<(int Top, int Rows, int FirstGroup, int EndGroup)> areas)
    {
        int count = (components[^1].Component + 1) * Sensitivity.Terms, cell = components[^1].Sampling.Across;
        using var holder = new Plane(components[0].Blocks.Work, features.Across, 2 * count);
        var maps = new Plane[count];
        for (int i = 0; i < count; i++)
        {
            maps[i] = new Plane(holder, Plane.LengthOf(features.Across, 2 * i), features.Across, 2);
        }

        foreach ((int top, int rows, int firstGroup, int endGroup) in areas)
        {
            int first = firstGroup / cell * cell, end = Frame.DivideUp(endGroup, cell) * cell;
            for (int y = 0; y < rows; y++)
            {
                Predict(Math.Min(top + y, features.Down - 1), first, end, maps, y);
            }

            foreach (Sensitivity component in components)
            {
                component.Take(maps, top, rows, first, end);
            }
        }
    }

    /// <summary>Writes some groups of one of the image's rows into row <paramref name="y"/> of the maps.</summary>
    [MethodImpl(Jit.Kernel)]
    [SkipLocalsInit]
    private void Predict(int row, int firstGroup, int endGroup, Plane[] maps, int y)
    {
        Span<Floats> values = Floats.Aligned(stackalloc Floats[network.Room + 1]);
        for (int group = firstGroup; group < endGroup && group * Floats.Count < features.Across; group++)
        {
            features.Load(row, group, strength, values);
            Span<Floats> outputs = network.Run(values);
            for (int i = 0; i < maps.Length; i++)
            {
                maps[i].Row(y)[group] = Powers.Exp2(Floats.Min(Floats.Max(outputs[i], -16), 8) + strength);
            }
        }
    }
}
