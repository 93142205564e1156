using System.Collections;

namespace JpegIntDct;

/// <summary>The 64 divisors of a block's coefficients. Immutable.</summary>
public sealed class QuantizationTable : IEquatable<QuantizationTable>, IEnumerable<ushort>
{
    private readonly ushort[] _values;
    private Derivation? _derived;

    /// <summary>Copies 64 values in natural order: row by row, not zigzag.</summary>
    public QuantizationTable(ReadOnlySpan<ushort> values)
    {
        if (values.Length != 64)
        {
            throw new ArgumentException($"A quantization table has 64 values, not {values.Length}.", nameof(values));
        }

        _values = values.ToArray();
    }

    /// <summary>The values in natural order. A damaged file can hold zeros, but encoding refuses them.</summary>
    public ReadOnlySpan<ushort> Values => _values;

    /// <summary>The table that loses nothing.</summary>
    internal static QuantizationTable Ones => field ??= new(Enumerable.Repeat((ushort)1, 64).ToArray());

    /// <summary>Whether a value needs more than 8 bits, which baseline files do not allow.</summary>
    internal bool IsWide => Values.ContainsAnyExceptInRange((ushort)0, (ushort)255);

    /// <inheritdoc/>
    public bool Equals(QuantizationTable? other) => other is not null && Values.SequenceEqual(other.Values);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as QuantizationTable);

    /// <inheritdoc/>
    public override int GetHashCode()
    {
        HashCode hash = default;
        hash.AddBytes(MemoryMarshal.AsBytes(Values));
        return hash.ToHashCode();
    }

    /// <summary>The values, with a slash between rows.</summary>
    public override string ToString() => string.Join(" / ", _values.Chunk(8).Select(row => string.Join(' ', row)));

    /// <summary>The values in natural order. Serializers cannot read a span, and write these instead.</summary>
    public IEnumerator<ushort> GetEnumerator() => _values.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>
    /// What a transform works out from the table (reciprocals, say), made once and kept with it.
    /// The last few results are kept, told apart by <paramref name="owner"/> and their type.
    /// </summary>
    internal T Derive<TOwner, T>(TOwner owner, Func<TOwner, QuantizationTable, T> make)
        where TOwner : class
        where T : class
    {
        const int MostKept = 8;
        Derivation? first = _derived;
        int count = 0;
        for (Derivation? kept = first; kept is not null; kept = kept.Next, count++)
        {
            if (ReferenceEquals(kept.Owner, owner) && kept.Value is T found)
            {
                return found;
            }
        }

        // Threads that race here each make an equal value, and one of them is kept.
        T made = make(owner, this);
        _derived = new Derivation(owner, made, count < MostKept ? first : null);
        return made;
    }

    private sealed record Derivation(object Owner, object Value, Derivation? Next);
}
