using System.Numerics;
using JpegIntDct.Transforms.Integer;
using JpegIntDct.Transforms.Reals;

namespace JpegIntDct;

// Runs rows of 8-bit blocks on vectors of floats or doubles, where those are exact.
public abstract partial class IntegerDct
{
    internal override void ForwardRow(ReadOnlySpan<byte> rows, int stride, Span<short> coefficients, QuantizationTable table, int precision)
    {
        bool done = precision == 8 && (Scaling.IsExactIn(RealTables<float>.Bits)
            ? ForwardRowIn<float>(rows, stride, coefficients, table)
            : Scaling.IsExactIn(RealTables<double>.Bits) && ForwardRowIn<double>(rows, stride, coefficients, table));
        if (!done)
        {
            base.ForwardRow(rows, stride, coefficients, table, precision);
        }
    }

    internal override void InverseRow(ReadOnlySpan<short> coefficients, Span<byte> rows, int stride, QuantizationTable table, int precision)
    {
        bool done = precision == 8 && (Scaling.IsExactIn(RealTables<float>.Bits)
            ? InverseRowIn<float>(coefficients, rows, stride, table)
            : Scaling.IsExactIn(RealTables<double>.Bits) && InverseRowIn<double>(coefficients, rows, stride, table));
        if (!done)
        {
            base.InverseRow(coefficients, rows, stride, table, precision);
        }
    }

    private bool ForwardRowIn<TE>(ReadOnlySpan<byte> rows, int stride, Span<short> coefficients, QuantizationTable table)
        where TE : unmanaged, IBinaryFloatingPointIeee754<TE> =>
        RealRows.Forward(new IntegerRealForm(Integers), rows, stride, coefficients, TablesIn<TE>(table));

    private bool InverseRowIn<TE>(ReadOnlySpan<short> coefficients, Span<byte> rows, int stride, QuantizationTable table)
        where TE : unmanaged, IBinaryFloatingPointIeee754<TE> =>
        RealRows.Inverse(new IntegerRealForm(Integers), coefficients, rows, stride, TablesIn<TE>(table));

    private RealTables<TE> TablesIn<TE>(QuantizationTable table)
        where TE : unmanaged, IBinaryFloatingPointIeee754<TE> => table.Derive(Scaling, static (scaling, table) => new RealTables<TE>(
            i => RealTables<TE>.Above(scaling.Weights[i], scaling.Divisor * Math.Max((int)table.Values[i], 1)),
            i => TE.CreateTruncating((long)scaling.Weights[i] * table.Values[i]),
            RealTables<TE>.Above(1, scaling.Divisor),
            scaling.LongestExactIn(RealTables<TE>.Bits)));
}
