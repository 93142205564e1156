using System.Text;
using JpegIntDct.Transforms.Inspection;

namespace JpegIntDct.Conformance;

/// <summary>Lists what <see cref="OrthogonalSolver"/> finds, with each solution's proof and the size of its rotations-only form.</summary>
public static class SolutionList
{
    /// <summary>A plain text table; empty if there is no solution.</summary>
    public static string ToText(IEnumerable<OrthogonalDct> solutions)
    {
        ArgumentNullException.ThrowIfNull(solutions);
        var text = new StringBuilder();
        var table = new Table("", [], ["Transform", "Bound", "Proved to", "Rotation cells", "In place"], [.. solutions.Select(Row)]);
        table.WriteText(text);
        return table.Rows.Count == 0 ? "" : text.ToString();
    }

    /// <summary>A JSON array, with an object for each solution.</summary>
    public static string ToJson(IEnumerable<OrthogonalDct> solutions)
    {
        ArgumentNullException.ThrowIfNull(solutions);
        return Json.Write(json => json.Objects(null, solutions, static (json, dct) =>
        {
            json.WriteString("name", dct.Name);
            foreach ((char letter, int value) in "gfedcba".Zip(Integers(dct)))
            {
                json.WriteNumber([letter], value);
            }

            Proof proof = OrthogonalSolver.ProofOf(dct);
            (int cells, long? multiple) = ConformanceSeam.RotationsOnly(dct);
            json.Number("bound", proof.Bound);
            json.WriteNumber("highestQuality", proof.HighestQuality);
            json.WriteNumber("rotationCells", cells);
            json.Number("inPlaceMultiple", multiple);
        }));
    }

    private static int[] Integers(OrthogonalDct dct)
    {
        (int g, int f, int e, int d, int c, int b, int a) = OrthogonalSolver.IntegersOf(dct);
        return [g, f, e, d, c, b, a];
    }

    private static Cell[] Row(OrthogonalDct dct)
    {
        Proof proof = OrthogonalSolver.ProofOf(dct);
        (int cells, long? multiple) = ConformanceSeam.RotationsOnly(dct);
        string integers = $"ortho:{string.Join(',', Integers(dct))}";
        return
        [
            dct.Name == integers ? integers : $"{integers} ({dct.Name})", Tables.Bound(proof), Tables.ProvedTo(proof), Cell.Number(cells),
            multiple switch { null => "no", 1 => "yes", _ => Invariant($"times {multiple}") },
        ];
    }
}
