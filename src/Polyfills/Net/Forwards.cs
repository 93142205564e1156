// A library built against our .NET Standard target names this type of ours in each call to an init accessor, wherever it then runs.
[assembly: TypeForwardedTo(typeof(IsExternalInit))]
