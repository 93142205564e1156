using System.ComponentModel;
using System.Diagnostics;
using NUnit.Framework;

namespace JpegIntDct.Testing;

/// <summary>Other people's programs, to compare with. A test that asks for one is skipped if it is not installed.</summary>
public static class Outside
{
    public static (int Status, byte[] Output) Run(string program, string arguments, byte[] input) => Run(program, arguments, input, out _);

    /// <summary>Also gives what the program wrote to standard error.</summary>
    public static (int Status, byte[] Output) Run(string program, string arguments, byte[] input, out string messages)
    {
        using Process process = Start(
            new ProcessStartInfo(program,
                arguments)
            { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true });
        var output = new MemoryStream();
        Task<string> errors = process.StandardError.ReadToEndAsync();
        Task reading = process.StandardOutput.BaseStream.CopyToAsync(output);
        try
        {
            process.StandardInput.BaseStream.Write(input);
            process.StandardInput.Close();
        }
        catch (IOException)
        {
            // It stopped reading, and its status tells why.
        }

        reading.Wait();
        messages = errors.Result;
        process.WaitForExit();
        return (process.ExitCode, output.ToArray());
    }

    /// <summary>Eight-bit grey or RGB pixels as djpeg writes them.</summary>
    public static byte[] Pnm(PixelImage image) =>
        [.. System.Text.Encoding.ASCII.GetBytes($"P{(image.Format == PixelFormat.Gray8 ? 5 : 6)}\n{image.Width} {image.Height}\n255\n"),
            .. image.Pixels];

    private static Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception)
        {
            throw new IgnoreException($"{start.FileName} is not installed.");
        }
    }
}
