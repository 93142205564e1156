namespace System.Runtime.CompilerServices;

/// <summary>Three values in a row, to be copied as one.</summary>
internal readonly record struct InlineArray3<T>(T First, T Second, T Third);

/// <summary>Four values in a row.</summary>
internal readonly record struct InlineArray4<T>(T First, T Second, T Third, T Fourth)
    where T : unmanaged
{
    /// <summary>Only for a local variable: here a span of a struct is a bare pointer, which the collector does not follow.</summary>
    public static unsafe implicit operator Span<T>(in InlineArray4<T> local) => new(Unsafe.AsPointer(ref Unsafe.AsRef(in local)), 4);
}
