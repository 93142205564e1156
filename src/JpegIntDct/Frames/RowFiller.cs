namespace JpegIntDct.Frames;

/// <summary>Writes one row of a component's data units.</summary>
internal delegate void RowFiller(FrameComponent component, int row, Span<short> units);
