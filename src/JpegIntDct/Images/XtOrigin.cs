namespace JpegIntDct.Images;

/// <summary>What JPEG XT's boxes need to know of the file that some coefficients were read from, beyond the coefficients.</summary>
/// <param name="Checksum">That of its coded data, which matched; null if the file states none.</param>
/// <param name="RestartInterval">Its first scan's, which refinement scans share.</param>
internal sealed record XtOrigin(int? Checksum, int RestartInterval);
