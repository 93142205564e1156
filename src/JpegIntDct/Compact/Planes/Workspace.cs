using JpegIntDct.Plumbing;

namespace JpegIntDct.Compact.Planes;

/// <summary>The memory and the threads of one encode. Disposing of it gives back all that was rented.</summary>
internal sealed class Workspace(int threads, CancellationToken cancellationToken) : IDisposable
{
    /// <summary>With fewer samples than this, a job costs more to hand over than to do.</summary>
    private const int SamplesInJob = 1 << 17;

    /// <summary>Floats in two megabytes, less the room that aligns them. A decoder leaves an array of that size in the pool.</summary>
    private const int SlabLength = (1 << 19) - 32;

    private readonly List<IDisposable> _rented = [];
    private Plane? _slab;
    private int _used;

    public int Threads => threads;

    /// <summary>How many rows make one job.</summary>
    public static int BandRows(int samplesInRow) => Math.Max(SamplesInJob / samplesInRow, 1);

    /// <summary>A workspace with the same threads, for memory that can be given back sooner.</summary>
    public Workspace Nested() => new(threads, cancellationToken);

    /// <summary>Only the encode's own thread may ask for memory.</summary>
    public Plane Plane(int width, int height)
    {
        // The pool rounds each array up to a power of two, so the many small planes share slabs.
        int length = Compact.Planes.Plane.LengthOf(width, height);
        if (length > SlabLength / 2)
        {
            return Own(new Plane(this, width, height));
        }

        if (_slab is null || _used + length > SlabLength)
        {
            (_slab, _used) = (Own(new Plane(this, SlabLength, 1)), 0);
        }

        _used += length;
        return new Plane(_slab, _used - length, width, height);
    }

    /// <summary>Planes of one size.</summary>
    public Plane[] Planes(int count, int width, int height)
    {
        var planes = new Plane[count];
        for (int i = 0; i < count; i++)
        {
            planes[i] = Plane(width, height);
        }

        return planes;
    }

    /// <summary>Does jobs 0 to before <paramref name="count"/>, which must not depend on each other.</summary>
    public void For(int count, Action<int> job)
    {
        if (threads > 1 && count > 1)
        {
            Share(count, job);
            return;
        }

        for (int i = 0; i < count; i++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            job(i);
        }
    }

    /// <summary>Shares out rows in bands. The job gets its first row, and the one after its last.</summary>
    public void ForBands(int rows, int samplesInRow, Action<int, int> job)
    {
        int band = BandRows(samplesInRow);
        For((rows + band - 1) / band, i => job(i * band, Math.Min((i + 1) * band, rows)));
    }

    public void Dispose()
    {
        _rented.ForEach(rented => rented.Dispose());
        _rented.Clear();
    }

    private void Share(int count, Action<int> job) => Workers.For(count, threads, i =>
    {
        cancellationToken.ThrowIfCancellationRequested();
        job(i);
    });

    private T Own<T>(T rented)
        where T : IDisposable
    {
        _rented.Add(rented);
        return rented;
    }
}
