using System.Text;
using JpegIntDct.Transforms.Integer;

namespace JpegIntDct.Conformance;

/// <summary>What the solver found, with each solution's proof.</summary>
internal static class SolutionList
{
    public static string ToText(IReadOnlyList<SevenIntegers> solutions)
    {
        var text = new StringBuilder();
        new Table("", [], ["Transform", "Bound", "Proved to"], [.. solutions.Select(Row)]).WriteText(text);
        return solutions.Count == 0 ? "" : text.ToString();
    }

    public static string ToJson(
        IEnumerable<SevenIntegers> solutions) => Json.Write(json => json.Objects(null, solutions, static (json, n) =>
    {
        json.WriteString("name", OrthogonalDct.NameOf(n));
        foreach ((char letter, int value) in "gfedcba".Zip([n.G, n.F, n.E, n.D, n.C, n.B, n.A]))
        {
            json.WriteNumber([letter], value);
        }

        Proof proof = OrthogonalSolver.ProofOf(n);
        json.Number("bound", proof.Bound);
        json.WriteNumber("highestQuality", proof.HighestQuality);
    }));

    private static Cell[] Row(SevenIntegers n)
    {
        Proof proof = OrthogonalSolver.ProofOf(n);
        string integers = OrthogonalDct.Prefix + n, name = OrthogonalDct.NameOf(n);
        return [name == integers ? integers : $"{integers} ({name})", Tables.Bound(proof), Tables.ProvedTo(proof)];
    }
}
