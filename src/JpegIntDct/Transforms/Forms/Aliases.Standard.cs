using System.Numerics;
using JpegIntDct.Vectors;

namespace JpegIntDct.Transforms.Forms;

/// <summary>A <see cref="float"/> with the operator interfaces that a form asks for.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct FormFloat(float value) :
    IAdditionOperators<FormFloat, FormFloat, FormFloat>,
    ISubtractionOperators<FormFloat, FormFloat, FormFloat>,
    IMultiplyOperators<FormFloat, float, FormFloat>
{
    private readonly float _value = value;

    [MethodImpl(Jit.Inline)]
    public static implicit operator FormFloat(float value) => new(value);

    [MethodImpl(Jit.Inline)]
    public static implicit operator float(FormFloat number) => number._value;

    [MethodImpl(Jit.Inline)]
    public FormFloat Add(FormFloat other) => _value + other._value;

    [MethodImpl(Jit.Inline)]
    public FormFloat Subtract(FormFloat other) => _value - other._value;

    [MethodImpl(Jit.Inline)]
    public FormFloat Multiply(float other) => _value * other;
}

/// <summary>A <see cref="int"/> with the operator interfaces that a form asks for.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct FormInt(int value) :
    IAdditionOperators<FormInt, FormInt, FormInt>,
    ISubtractionOperators<FormInt, FormInt, FormInt>,
    IShiftOperators<FormInt, int, FormInt>
{
    private readonly int _value = value;

    [MethodImpl(Jit.Inline)]
    public static implicit operator FormInt(int value) => new(value);

    [MethodImpl(Jit.Inline)]
    public static implicit operator int(FormInt number) => number._value;

    [MethodImpl(Jit.Inline)]
    public FormInt Add(FormInt other) => _value + other._value;

    [MethodImpl(Jit.Inline)]
    public FormInt Subtract(FormInt other) => _value - other._value;

    [MethodImpl(Jit.Inline)]
    public FormInt ShiftRight(int other) => _value >> other;
}
