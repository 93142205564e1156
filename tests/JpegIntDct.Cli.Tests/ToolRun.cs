using System.Diagnostics;
using System.Text;

namespace JpegIntDct.Cli.Tests;

/// <summary>What a run of a program gave.</summary>
internal sealed record ToolRun(int Exit, byte[] Output, string Error)
{
    private static readonly System.Collections.Concurrent.ConcurrentDictionary<string, bool> IsLibjpeg = new();

    public string Text => Encoding.UTF8.GetString(Output);

    /// <summary>Runs the tool in this process. Paths must be full.</summary>
    public static ToolRun Of(params string[] args) => Piping([], args);

    public static ToolRun Piping(byte[] input, params string[] args)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter();
        int exit = Tool.Run(
            args, new Terminal { Input = new MemoryStream(input), Output = output, Error = error, IsWatched = () => false });
        return new ToolRun(exit, output.ToArray(), error.ToString());
    }

    /// <summary>Runs the installed libjpeg-turbo program that the first word names. Skips the test if there is none.</summary>
    public static ToolRun OfLibjpeg(params string[] args)
    {
        string program = Path.Combine("/usr/bin", args[0]);
        if (!IsLibjpeg.GetOrAdd(program, path =>
            File.Exists(path) && OfProcess(new(path, "-version")).Error.StartsWith("libjpeg-turbo", StringComparison.Ordinal)))
        {
            Assert.Ignore($"libjpeg-turbo's {args[0]} is not installed.");
        }

        return OfProcess(new ProcessStartInfo(program, args[1..]));
    }

    public static ToolRun OfProcess(ProcessStartInfo start)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        using var process = Process.Start(start);

        // A program that hangs then fails its test by its exit status.
        using var deadline = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        using CancellationTokenRegistration stop = deadline.Token.Register(() => process.Kill(entireProcessTree: true));
        process.StandardInput.Close();
        Task<string> error = process.StandardError.ReadToEndAsync();
        using var output = new MemoryStream();
        process.StandardOutput.BaseStream.CopyTo(output);
        process.WaitForExit();
        return new ToolRun(process.ExitCode, output.ToArray(), error.Result);
    }

    /// <summary>Asserts that the run ended with status 0.</summary>
    public ToolRun Succeeded()
    {
        Assert.That(Exit, Is.EqualTo(ExitCode.Success), Error);
        return this;
    }

    /// <summary>Asserts that the run ended with status 1, and gave this reason.</summary>
    public void Failed(string reason)
    {
        Assert.That(Exit, Is.EqualTo(ExitCode.Failure), Error);
        Assert.That(Error, Does.Contain(reason));
    }
}
