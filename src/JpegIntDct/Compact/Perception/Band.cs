using JpegIntDct.Compact.Planes;

namespace JpegIntDct.Compact.Perception;

/// <summary>An energy of the error in one channel. Its planes have a sample for each cell, or for each of a coarser level's own.</summary>
internal class Band(int level, Plane centre)
{
    public int Level => level;

    /// <summary>How many times its planes must be doubled to have a sample for each cell.</summary>
    public int Coarseness => Math.Max(level - Pyramid.CellLevel, 0);

    /// <summary>The source's channel itself.</summary>
    public Plane Centre => centre;

    /// <summary>The local variance of the source, which masks errors. For a band of local means, the source's local mean.</summary>
    public Plane Source { get; } = centre.Another();

    /// <summary>The local variance of the error. For a band of local means, the square of the error's local mean.</summary>
    public Plane Energy { get; } = centre.Another();

    /// <summary>How much the cost grows with the energy at each place, for a pixel's worth of area.</summary>
    public Plane Weight { get; } = centre.Another();

    /// <summary>As <see cref="Weight"/>, for a <see cref="DetailMeasure"/>, which has a gradient of its own; null without one.</summary>
    public Plane? DetailWeight { get; protected init; }

    /// <summary>Blurs a plane of this band as far as the window of its energy reaches.</summary>
    public virtual Plane Spread(Plane target, Plane source) => target.Blur(source);
}
