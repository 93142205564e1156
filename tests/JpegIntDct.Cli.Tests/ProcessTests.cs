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

    /// <summary>Tells the launcher where .NET is, in case that is not a place where it looks.</summary>
    private static ProcessStartInfo Start(string program, params string[] args) => new(program, args)
    {
        Environment =
            { ["DOTNET_ROOT"] = Path.GetFullPath("../../..", System.Runtime.InteropServices.RuntimeEnvironment.GetRuntimeDirectory()) },
    };
}
