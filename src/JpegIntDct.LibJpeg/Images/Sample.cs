namespace BitMiracle.LibJpeg;

/// <summary>One pixel of a <see cref="SampleRow"/>.</summary>
public class Sample
{
    private readonly SampleRow _row;
    private readonly int _first;

    internal Sample(SampleRow row, int index) => (_row, _first) = (row, index * row.Components);

    /// <summary>Bits in each component, 1 to 16.</summary>
    public byte BitsPerComponent => _row.Bits;

    /// <summary>The number of components.</summary>
    public byte ComponentCount => _row.Components;

    /// <inheritdoc cref="GetComponent"/>
    public short this[int componentNumber] => GetComponent(componentNumber);

    /// <summary>One component's value. Sixteen-bit values above 32767 come out negative.</summary>
    public short GetComponent(int componentNumber) => (uint)componentNumber < ComponentCount
        ? _row.Value(_first + componentNumber)
        : throw new IndexOutOfRangeException($"The sample has {ComponentCount} components, so there is no component {componentNumber}.");
}
