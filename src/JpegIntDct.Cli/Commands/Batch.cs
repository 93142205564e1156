using System.Collections.Concurrent;
using System.CommandLine;

namespace JpegIntDct.Cli;

/// <summary>The part of a converting command that names files, runs them side by side and sums up.</summary>
internal sealed class Batch
{
    private const int BarWidth = 30;

    private readonly Argument<string[]> _inputs = CommandOptions.Files("input", "Files or folders; - for standard input.");

    private readonly Option<string> _output = new("--output", "-o")
    {
        Description = "The file or folder to write; - for standard output. Without it, a new file is made beside each input.",
        HelpName = "path",
    };

    private readonly Option<bool> _recursive = CommandOptions.Flag("--recursive", "Look in folders within folders.", "-r");
    private readonly Option<int?> _threads = CommandOptions.Threads();
    private readonly Terminal _terminal;

    public Batch(Command command, Terminal terminal)
    {
        _terminal = terminal;
        command.Add(_inputs);
        command.AddAll(_output, _recursive, _threads);
    }

    /// <summary>How many files the last run wrote.</summary>
    public int Written { get; private set; }

    public string? Output(ParseResult parsed) => parsed.GetValue(_output) is string path ? Paths.Physical(path) : null;

    /// <summary>Converts each file, and returns the exit status.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="extension">The extension for the outputs' names.</param>
    /// <param name="takes">Whether a file of a kind, found in a folder, is one to convert.</param>
    /// <param name="convert">Does a job with so many threads.</param>
    public int Run(ParseResult parsed, string extension, Func<ImageKind, bool> takes, Action<Job, int> convert)
    {
        string[] inputs = [.. parsed.GetRequiredValue(_inputs).Select(Paths.Physical)];
        int threads = parsed.GetValue(_threads) ?? Environment.ProcessorCount;
        var plan = new BatchPlan(Output(parsed), extension, takes, parsed.GetValue(_recursive));
        List<Job> jobs = plan.Jobs(inputs);
        int failed = BatchPlan.IsSingle(inputs)
            ? (Try(jobs[0], threads, convert) ? 0 : 1)
            : RunAll(jobs, threads, convert, plan, ImageKinds.OfPath(extension) == ImageKind.Jpeg);
        Written = jobs.Count - failed;
        return failed > 0 ? ExitCode.Failure : _terminal.Status;
    }

    private int RunAll(List<Job> jobs, int threads, Action<Job, int> convert, BatchPlan plan, bool compresses)
    {
        int abreast = Math.Min(threads, jobs.Count), done = 0, failed = 0;
        var counting = new Lock();
        var savings = new Savings();
        ShowProgress(0, jobs.Count);
        Parallel.ForEach(
            Partitioner.Create(jobs, EnumerablePartitionerOptions.NoBuffering),
            new ParallelOptions { MaxDegreeOfParallelism = abreast },
            job =>
            {
                bool written = Try(job, threads / abreast, convert);
                lock (counting)
                {
                    failed += written ? 0 : 1;
                    if (written && compresses)
                    {
                        savings.Add(job);
                    }

                    ShowProgress(++done, jobs.Count);
                }
            });

        _terminal.ShowStatusLine("");
        if (savings.Summary is string summary)
        {
            _terminal.Notice(summary);
        }

        _terminal.Notice($"{jobs.Count - failed} of {jobs.Count} files written, {_terminal.FilesWarnedOf} with warnings; {failed} failed" +
            (plan.AlreadyConverted > 0 ? $"; {plan.AlreadyConverted} passed over as JPEG already" : "") +
            (plan.PassedOver > 0 ? $"; {plan.PassedOver} of other kinds passed over." : "."));
        return failed;
    }

    private bool Try(Job job, int threads, Action<Job, int> convert) => _terminal.Try(job.Input, () =>
    {
        if (job.Obstacle is not null)
        {
            throw new ToolException(job.Obstacle);
        }

        if (!job.IsNamed && File.Exists(job.Input) && Path.GetDirectoryName(job.Output) is { Length: > 0 } folder)
        {
            Directory.CreateDirectory(folder);
        }

        convert(job, threads);
    });

    private void ShowProgress(int done, int total)
    {
        if (_terminal.IsWatched())
        {
            _terminal.ShowStatusLine($"[{new string('#', (int)((long)BarWidth * done / total)).PadRight(BarWidth, '.')}] {done}/{total}");
        }
    }
}
