namespace JpegIntDct.Tuner;

/// <summary>The codec's own perceptual model of one subject, which stands in for the judges at a small part of their cost.</summary>
internal sealed class Viewer : IDisposable
{
    private readonly DecodedPixels _shown;

    public Viewer(Subject subject, Tuning tuning) =>
        (Model, _shown) = (new PerceptualModel(Work, subject.Reader, tuning), new DecodedPixels(subject.Reader));

    public Workspace Work { get; } = new(1, CancellationToken.None);

    public PerceptualModel Model { get; }

    public Distances Measure(ReadOnlySpan<byte> jpeg) => Model.Compare(_shown.Decode(jpeg, 1));

    public void Dispose() => Work.Dispose();
}
