using JpegIntDct.Compact.Planes;
using JpegIntDct.Vectors;

namespace JpegIntDct.Compact.Perception;

/// <summary>The <see cref="Light.Mean"/> of each of the source's blocks, and the plain means of its chroma.</summary>
internal sealed class SourceLight(Workspace work, int across, int down)
{
    private readonly Plane[] _planes = work.Planes(5, across, down);

    /// <summary>Takes a group's samples of Y, then of Cb, then of Cr.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Add(int row, int group, ReadOnlySpan<Floats> samples)
    {
        ReadOnlySpan<Floats> cb = samples[64..128], cr = samples[128..192];
        (At(0, row, group), At(1, row, group), At(2, row, group)) = Light.Mean(samples[..64], cb, cr);
        (At(3, row, group), At(4, row, group)) = (GroupSamples.Mean(cb), GroupSamples.Mean(cr));
    }

    [MethodImpl(Jit.Inline)]
    public BlockColors Mean(int row, int group) => new(At(0, row, group), At(1, row, group), At(2, row, group));

    [MethodImpl(Jit.Inline)]
    public (Floats Cb, Floats Cr) PlainMean(int row, int group) => (At(3, row, group), At(4, row, group));

    [MethodImpl(Jit.Inline)]
    private ref Floats At(int plane, int row, int group) => ref _planes[plane].Row(row)[group];
}
