namespace JpegIntDct.Cli;

/// <summary>Runs a clean-up if the process is told to end, as by Ctrl+C, until disposed.</summary>
internal sealed class Interrupts : IDisposable
{
    private readonly PosixSignalRegistration[] _registrations;

    private Interrupts(Action<PosixSignalContext> handler) => _registrations =
    [
        PosixSignalRegistration.Create(PosixSignal.SIGINT, handler),
        PosixSignalRegistration.Create(PosixSignal.SIGTERM, handler),
        PosixSignalRegistration.Create(PosixSignal.SIGHUP, handler),
    ];

    public static Interrupts Register(Action cleanUp) => new(_ => cleanUp());

    public void Dispose() => Array.ForEach(_registrations, registration => registration.Dispose());
}
