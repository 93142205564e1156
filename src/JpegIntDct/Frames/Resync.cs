namespace JpegIntDct.Frames;

/// <summary>What to do with the marker that stands where a restart marker is due.</summary>
internal enum Resync
{
    /// <summary>Take it for the one that is due: it is that one, or too far from it to tell what happened.</summary>
    Accept,

    /// <summary>Pass over it and look further: it is one of the two before the one that is due, or no real marker.</summary>
    Skip,

    /// <summary>Leave it for later, and this interval empty: it is one of the next two, or another kind of marker.</summary>
    Leave,
}
