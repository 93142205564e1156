using JpegIntDct.Inversion;
using JpegIntDct.Recovery.Detection;
using JpegIntDct.Recovery.Search;
using JpegIntDct.Vectors;

namespace JpegIntDct.Recovery;

/// <summary>Corrects the steps of frequencies that occur only in a few blocks, or only in clipped ones.</summary>
/// <remarks>
/// A step is unconfirmed if the blocks that use it are mostly inexact. With those steps set to 1, the search finds the dequantized values
/// themselves, free of the bias that clipping gives a plain measurement. The steps are then estimated from those values.
/// </remarks>
internal static class TableCorrection
{
    /// <summary>Better tables, by slot; null if none are found.</summary>
    /// <param name="image">Coefficients that have been through a round or two of the search.</param>
    /// <param name="budget">Pays for the search.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static QuantizationTable[]? Find(Reconstruction image, WorkBudget budget, CancellationToken cancellation)
    {
        McuGrid grid = image.Grid;
        ILookup<bool, Mcu> byPending = Enumerable.Range(0, grid.Count).Where(i => image.IsPending[i] || image.ExplainsInterior[i])
            .ToLookup(i => !image.ExplainsInterior[i], grid.At);
        Mcu[] failed = [.. byPending[true]];
        if (failed.Length == 0)
        {
            return null;
        }

        ushort[][] steps = [.. image.Options.QuantizationTables!.Select(table => table!.Values.ToArray())];
        (int[][] inexactUses, int[][] exactUses) = (CountUses(image, failed), CountUses(image, byPending[false]));
        bool IsUnconfirmed(int slot, int i) => exactUses[slot][i] <= inexactUses[slot][i];
        Reconstruction relaxed = image.WithTables(
            [.. steps.Select((table, slot) =>
                new QuantizationTable([.. table.Select((step, i) => IsUnconfirmed(slot, i) ? (ushort)1 : step)]))]);
        Mcu[] sample = [.. BlockSample.Spread(failed.Length, 64 + (grid.Count / 64)).Select(i => failed[i])];
        Array.Clear(relaxed.IsPending);
        Array.ForEach(sample, mcu => relaxed.IsPending[grid.IndexOf(mcu)] = true);
        new ExactSearch(relaxed, cancellation).Run(rounds: sample.Length < 16 ? 6 : 2, budget);

        bool hasChanged = false;
        for (int slot = 0; slot < steps.Length; slot++)
        {
            List<MeasuredBlock> blocks =
            [
                .. from mcu in sample
                   from component in grid.Components
                   where component.Component.Header.TableSlot == slot
                   from row in Enumerable.Range(0, component.Component.V)
                   from block in relaxed.Blocks.Row(component, row, mcu, 1).ToArray().Chunk(64)
                   select new MeasuredBlock([.. block.Select(value => (float)value)], relaxed.ExplainsInterior[grid.IndexOf(mcu)] ? 1 : 2),
            ];
            foreach (int i in Enumerable.Range(0, 64).Where(i => IsUnconfirmed(slot, i)))
            {
                var likelihood = new StepLikelihood(blocks, i, 1, 1);
                int best = Enumerable.Range(1, likelihood.Largest).Prepend(steps[slot][i]).MinBy(likelihood.Cost);
                if (likelihood.Cost(best) < likelihood.Cost(steps[slot][i]) - 0.3f && best > 3)
                {
                    (steps[slot][i], hasChanged) = ((ushort)best, true);
                }
            }
        }

        return hasChanged ? [.. steps.Select(table => new QuantizationTable(table))] : null;
    }

    /// <summary>For each table and frequency, how many of the MCUs' blocks have a coefficient there.</summary>
    [MethodImpl(Jit.Kernel)]
    private static int[][] CountUses(Reconstruction image, IEnumerable<Mcu> mcus)
    {
        int[][] uses = [.. image.Options.QuantizationTables!.Select(_ => new int[64])];
        foreach (Mcu mcu in mcus)
        {
            foreach (McuComponent component in image.Grid.Components)
            {
                int[] counts = uses[component.Component.Header.TableSlot];
                for (int row = 0; row < component.Component.V; row++)
                {
                    ReadOnlySpan<short> values = image.Blocks.Row(component, row, mcu, 1);
                    for (int i = 0; i < values.Length; i++)
                    {
                        counts[i & 63] += values[i] != 0 ? 1 : 0;
                    }
                }
            }
        }

        return uses;
    }
}
