using System.CommandLine;
using JpegIntDct.Conformance;

namespace JpegIntDct.Cli;

/// <summary><c>jpegint solve</c>: the search for exactly orthogonal integer transforms.</summary>
internal sealed class SolveCommand : Command
{
    private readonly Option<int?> _max = CommandOptions.Number(
        "--max", "List every primitive solution whose largest integer, G, is at most this.", 1, OrthogonalSolver.Limit);
    private readonly Option<int?> _conforming = CommandOptions.Number(
        "--conforming", "Find the smallest solution proved within ±1 up to this quality; with --max, all of them.", 1, 100);
    private readonly Option<bool> _json = CommandOptions.Flag("--json", "Print a JSON array, with an element for each solution.");
    private readonly Terminal _terminal;

    public SolveCommand(Terminal terminal)
        : base("solve", "Find exactly orthogonal integer transforms, for use with --dct.")
    {
        _terminal = terminal;
        _conforming.HelpName = "quality";
        this.AddAll(_max, _conforming, _json);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        (int? max, int? quality) = (parsed.GetValue(_max), parsed.GetValue(_conforming));
        if (max is null && quality is null)
        {
            throw new ToolException("Say what to look for, as in 'solve --max 1000' or 'solve --conforming 100'.");
        }

        List<OrthogonalDct> found;
        using (var progress = new Progress(_terminal))
        {
            found = max is null ? [OrthogonalSolver.SmallestConforming(quality!.Value, progress)]
                : quality is null ? [.. OrthogonalSolver.Solve(max.Value, progress)]
                : [.. OrthogonalSolver.Conforming(quality.Value, max.Value, progress)];
        }

        _terminal.Out.Write(parsed.GetValue(_json) ? SolutionList.ToJson(found) : SolutionList.ToText(found));
        string proved = quality is null ? "" : $" proved to quality {quality}";
        _terminal.Notice(max is null
            ? $"No solution with a smaller G is{proved}."
            : $"{found.Count} primitive solution{(found.Count == 1 ? "" : "s")} with G up to {max}{proved}.");
        return ExitCode.Success;
    }

    /// <summary>A status line for a person; in a log, a line each time that the range has doubled.</summary>
    private sealed class Progress(Terminal terminal) : IProgress<int>, IDisposable
    {
        private readonly bool _watched = terminal.IsWatched();
        private int _nextLine = 1 << 16;

        public void Report(int value)
        {
            string line = $"Searched up to G = {value}.";
            if (_watched)
            {
                terminal.ShowStatusLine(line);
            }
            else if (value >= _nextLine)
            {
                terminal.Notice(line);
                _nextLine = 2 * value;
            }
        }

        public void Dispose() => terminal.ShowStatusLine("");
    }
}
