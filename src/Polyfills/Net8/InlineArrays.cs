namespace System.Runtime.CompilerServices;

[InlineArray(3)]
internal struct InlineArray3<T>
{
    private T _first;
}

[InlineArray(4)]
internal struct InlineArray4<T>
{
    private T _first;
}

[InlineArray(8)]
internal struct InlineArray8<T>
{
    private T _first;
}
