using JpegIntDct.Compact.Planes;
using JpegIntDct.Vectors;

namespace JpegIntDct.Compact.Perception;

/// <summary>
/// The part of the structure distance that tells ringing from blur, for one band. A sample's <em>detail</em> is how far it lies
/// from the local mean. The two terms are the 4-norms of the detail that the decoded image has gained, and of what it has lost.
/// The image is seen against black, so a colour cast counts too, along its edges.
/// </summary>
/// <param name="source">The source's detail.</param>
/// <param name="weights">The terms' weights.</param>
internal sealed class DetailMeasure(Plane source, (float Gained, float Lost) weights)
{
    /// <summary>Keeps the fourth powers of small changes within the range of floats.</summary>
    private const float Scale = 256;

    private (float Gained, float Lost) _slopes;
    private float _floor;

    /// <summary>The terms of the last <see cref="Measure"/>.</summary>
    public (float Gained, float Lost) Terms { get; private set; }

    /// <summary>Finds the terms from the error's detail, which may lie in the scratch plane.</summary>
    public void Measure(Plane detail, Plane scratch)
    {
        scratch.Set(detail, source, (error, own) => Scale * Change(error, own));
        float Norm(Func<Floats, Floats> fourth) => MathF.Sqrt(MathF.Sqrt(scratch.Mean(fourth) + 1e-12f)) / Scale;
        Terms = (
            weights.Gained > 0 ? Norm(x => Floats.IfLess(0, x, x * x * (x * x), 0)) : 1,
            weights.Lost > 0 ? Norm(x => Floats.IfLess(x, 0, x * x * (x * x), 0)) : 1);
    }

    /// <summary>Sets the factor on the terms' weighted sum in the model's cost.</summary>
    public void SetGain(float gain, float floor)
    {
        (float gained, float lost) = Terms;
        _slopes = (gain * weights.Gained / (gained * gained * gained), gain * weights.Lost / (lost * lost * lost));
        _floor = floor * gain * ((weights.Gained / gained) + (weights.Lost / lost));
    }

    /// <summary>Half the cost's gradient by the error's detail.</summary>
    public Plane Gradient(Plane detail, Plane result) => result.Set(detail, source, (error, own) =>
    {
        Floats change = Change(error, own);
        return Floats.WithSign(0.5f * Slope(change) * change * change * change, own + error);
    });

    /// <summary>The square root of how much the cost would grow for more variance in the error's detail.</summary>
    public Plane RootOfCurvature(Plane detail, Plane result) => result.Set(detail, source, (error, own) =>
    {
        // A new level changes the error by about as much as it is anywhere, so no place is safe just because its own error is small.
        Floats change = Change(error, own);
        return Floats.Sqrt(1.5f * ((Slope(change) * change * change) + _floor));
    });

    [MethodImpl(Jit.Inline)]
    private static Floats Change(Floats error, Floats own) => Floats.Abs(own + error) - Floats.Abs(own);

    [MethodImpl(Jit.Inline)]
    private Floats Slope(Floats change) => Floats.IfLess(0, change, _slopes.Gained, _slopes.Lost);
}
