// A library built against our .NET Standard target names this type of ours in each call to an init accessor, wherever it then runs.
// On .NET 8, Polyfill forwards it.
[assembly: TypeForwardedTo(typeof(IsExternalInit))]
