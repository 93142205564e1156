using System.Diagnostics;

namespace JpegIntDct.Cli.Tests;

/// <summary>What shows only when the tool is a process of its own.</summary>
[Platform(Exclude = "Win")]
public class ProcessTests
{
    private static readonly string Executable = Path.Combine(AppContext.BaseDirectory, "jpegint");

    [Test]
    public void ALinkNamedAfterALibjpegProgramActsAsIt()
    {
        using var scratch = new Scratch();
        File.CreateSymbolicLink(scratch["cjpeg"], Executable);

        ToolRun run = ToolRun.OfProcess(Start(scratch["cjpeg"], "-q", "60", Inputs.Grey)).Succeeded();

        Assert.That(run.Output, Is.EqualTo(ToolRun.Of("cjpeg", "-q", "60", Inputs.Grey).Output));
    }

    [Test]
    public async Task AnImageOf120MegapixelsStreamsThroughA256MiBHeap()
    {
        const int Width = 12_000, Height = 10_000;
        byte[] header = System.Text.Encoding.ASCII.GetBytes($"P6\n{Width} {Height}\n255\n");
        byte[] band = Pictures.Scene(Width, 16).Pixels;
        ProcessStartInfo start = Start("/bin/sh", "-c", "\"$0\" cjpeg | \"$0\" djpeg | wc -c", Executable);
        start.Environment["DOTNET_GCHeapHardLimit"] = "0x10000000";
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;

        using var shell = Process.Start(start);
        shell.StandardInput.BaseStream.Write(header);
        for (int y = 0; y < Height; y += 16)
        {
            shell.StandardInput.BaseStream.Write(band);
        }

        shell.StandardInput.Close();
        Assert.That(await shell.StandardError.ReadToEndAsync(), Is.Empty);
        Assert.That((await shell.StandardOutput.ReadToEndAsync()).Trim(), Is.EqualTo($"{header.Length + (3L * Width * Height)}"));
    }

    /// <summary>A script runs in an empty folder but for in.jpg, with the tool as $0, and prints what is expected.</summary>
    [TestCase("flock in.jpg $0 jpegtran -outfile in.jpg in.jpg && echo done", "done")]
    [TestCase("{ $0 djpeg -scale 2/1 in.jpg 2>log; echo $? >>log; } | head -c 2; cat log", "P6141")]
    [TestCase("echo old >a; ls -i a >b; (for i in 1 2; do $0 djpeg -outfile /dev/stdout in.jpg; done) >>a; " +
        "ls -i a | cmp b && head -c 2 a", "P6")]
    [TestCase("($0 djpeg in.jpg; $0 djpeg in.jpg) >a; grep -ao 'P6$' a | wc -l", "2")]
    [TestCase("n=$(printf 'a\\351'); cp in.jpg $n; $0 djpeg $n 2>&1 | grep -o 'not valid UTF-8'; rm $n", "not valid UTF-8")]
    [TestCase("$0 djpeg -outfile $(printf 'a\\351') in.jpg 2>&1 | grep -c 'not valid UTF-8'; ls", "1\nin.jpg")]
    [TestCase("chmod 555 .; [ $(id -u) = 0 ] && as='setpriv --bounding-set -dac_override'; " +
        "$as $0 jpegtran -progressive -outfile in.jpg in.jpg; chmod 755 .; $0 info in.jpg | grep -o progressive; ls -A",
            "progressive\nin.jpg")]
    [Platform("Linux")]
    public void FilesBehaveAsWithLibjpeg(string script, string expected)
    {
        using var scratch = new Scratch();
        scratch.Write("in.jpg", Jpeg.Encode(Pictures.Scene(200, 200).View));
        ProcessStartInfo start = Start("/bin/sh", "-c", script.Replace("$0", "\"$0\""), Executable);
        start.WorkingDirectory = scratch.Folder;

        var run = ToolRun.OfProcess(start);

        Assert.That(run.Text.Trim(), Is.EqualTo(expected), run.Error);
    }

    /// <summary>Tells the launcher where .NET is, in case that is not a place where it looks.</summary>
    private static ProcessStartInfo Start(string program, params string[] args) => new(program, args)
    {
        Environment =
            { ["DOTNET_ROOT"] = Path.GetFullPath("../../..", System.Runtime.InteropServices.RuntimeEnvironment.GetRuntimeDirectory()) },
    };
}
