using System.Diagnostics;

namespace JpegIntDct.Benchmarks;

/// <summary>Runs other programs.</summary>
internal static class Programs
{
    /// <summary>Returns the standard output if there is an input to pipe through, and otherwise nothing.</summary>
    public static byte[] Run(string[] command, byte[]? input = null)
    {
        bool pipes = input is not null;
        using Process process = Process.Start(
            new ProcessStartInfo(command[0], command[1..]) { RedirectStandardInput = pipes, RedirectStandardOutput = pipes })!;
        using var output = new MemoryStream();
        if (pipes)
        {
            Task reading = process.StandardOutput.BaseStream.CopyToAsync(output);
            process.StandardInput.BaseStream.Write(input);
            process.StandardInput.Close();
            reading.Wait();
        }

        process.WaitForExit();
        return process.ExitCode == 0 ? output.ToArray() : throw new IOException($"{command[0]} ended with status {process.ExitCode}.");
    }
}
