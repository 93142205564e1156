using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms.Aan;

// On .NET Standard, the operator interfaces have instance methods.
internal readonly partial struct FastNumber<T>
{
    [MethodImpl(Jit.Inline)]
    public FastNumber<T> Add(FastNumber<T> other) => this + other;

    [MethodImpl(Jit.Inline)]
    public FastNumber<T> Subtract(FastNumber<T> other) => this - other;

    [MethodImpl(Jit.Inline)]
    public FastNumber<T> Multiply(float other) => this * other;
}
