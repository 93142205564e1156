namespace JpegIntDct.Cli;

/// <summary>Standard output on Unix. The console's own stream hides a closed pipe, and is slow to set up.</summary>
internal sealed class UnixOutput() : OneWayStream(FileAccess.Write)
{
    private const int Descriptor = 1;

    public override unsafe void Write(ReadOnlySpan<byte> buffer)
    {
        fixed (byte* bytes = buffer)
        {
            for (nint at = 0; at < buffer.Length;)
            {
                nint written = Libc.Write(Descriptor, bytes + at, buffer.Length - at);
                int error = written < 0 ? Marshal.GetLastSystemError() : 0;
                at += Math.Max(written, 0);
                if (error == Libc.WouldBlock)
                {
                    // Whoever opened the pipe made it non-blocking, and it is full.
                    Thread.Sleep(1);
                }
                else if (error is not (0 or Libc.Interrupted))
                {
                    throw new IOException($"Cannot write to standard output: {Marshal.GetPInvokeErrorMessage(error)}.", error);
                }
            }
        }
    }
}
