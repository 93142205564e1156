using JpegIntDct.Plumbing;
using JpegIntDct.Vectors;

namespace JpegIntDct.Inversion;

/// <summary>Repeats the inverse and forward DCT on blocks of a full-size component, until their coefficients stop changing.</summary>
/// <remarks>
/// These are alternating projections onto integer samples and integer coefficients. Each lessens the distance between the two, so it ends,
/// unless the transform's own error makes a cycle. The search for a fixed point would reach the same blocks, but this is far cheaper:
/// it needs no colour conversion, and drops each block as soon as it has converged.
/// </remarks>
internal sealed class Requantizer : IDisposable
{
    private const int MostRounds = 24;

    private readonly McuGrid _grid;
    private readonly SampleRows _samples = new();
    private readonly BlockStore _work = new();

    /// <summary>Where each moving block belongs in the store.</summary>
    private readonly int[] _places;

    public Requantizer(McuGrid grid)
    {
        (_grid, _places) = (grid, new int[grid.Capacity * grid.Width * grid.Height / 64]);
        _samples.Rent(8 * _places.Length, 8, grid.Frame.BytesPerSample);
        _work.Rent(64 * _places.Length, 2);
    }

    public void Dispose()
    {
        _samples.Release();
        _work.Release();
    }

    /// <summary>Requantizes a component in those MCUs of a batch that are <paramref name="chosen"/>.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Requantize(McuComponent part, McuBlocks batch, ReadOnlySpan<bool> chosen)
    {
        BlockStore store = batch.Stores[part.Index];
        Span<short> all = store.All, before = _work.Row(0), after = _work.Row(1);
        int count = 0, across = 8 * part.Width;
        for (int row = 0; row < all.Length; row += store.RowLength)
        {
            for (int i = 0; i < chosen.Length; i++)
            {
                for (int x = 0; x < across && chosen[i]; x += 64, count++)
                {
                    McuBlocks.Overwrite(before[(64 * count)..], all[(_places[count] = row + (i * across) + x)..]);
                }
            }
        }

        for (int round = 0; round < MostRounds && count > 0; round++)
        {
            _grid.Dct.InverseRow(before[..(64 * count)], _samples.From(0), _samples.Stride, part.Table, _grid.Frame.Precision);
            _grid.Dct.ForwardRow(_samples.From(0), _samples.Stride, after[..(64 * count)], part.Table, _grid.Frame.Precision);
            int moving = 0;
            for (int i = 0; i < count; i++)
            {
                // About half of the blocks converge in each round. A branch on that would be mispredicted, so there is none.
                bool moves = McuBlocks.Overwrite(all[_places[i]..], after[(64 * i)..]);
                McuBlocks.Overwrite(before[(64 * moving)..], after[(64 * i)..]);
                _places[moving] = _places[i];
                moving += moves ? 1 : 0;
            }

            count = moving;
        }
    }
}
