namespace JpegIntDct;

/// <summary>How an image is fitted to a box. Either way it keeps its aspect, and is never enlarged.</summary>
public enum FitMode
{
    /// <summary>The whole image lies inside the box.</summary>
    Inside,

    /// <summary>The image fills the box, and what sticks out is cut from both sides alike.</summary>
    Cover,
}
