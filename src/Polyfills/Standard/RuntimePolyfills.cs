using System.Diagnostics.CodeAnalysis;
using JpegIntDct.Vectors;

// These are in the global namespace, where they win over Polyfill's members of the same names.

/// <summary>Members for memory, threads and text.</summary>
internal static class RuntimePolyfills
{
    [ThreadStatic]
    private static int _yields;

    extension(Array)
    {
        public static int MaxLength => 0x7FEF_FFFF;
    }

    extension(Unsafe)
    {
        [MethodImpl(Jit.Inline)]
        public static TTo BitCast<TFrom, TTo>(TFrom source) => Unsafe.As<TFrom, TTo>(ref source);

        [MethodImpl(Jit.Inline)]
        public static T ReadUnaligned<T>(in byte source) => Unsafe.ReadUnaligned<T>(ref Unsafe.AsRef(in source));
    }

    extension(ObjectDisposedException)
    {
        /// <summary>Polyfill's own does not tell the compiler that it throws.</summary>
        public static void ThrowIf([DoesNotReturnIf(true)] bool condition, object instance) =>
            _ = condition ? throw new ObjectDisposedException(instance.GetType().FullName) : 0;
    }

    extension(string)
    {
        public static string Create(IFormatProvider provider, FormattableString text) => text.ToString(provider);
    }

    extension(ThreadPool)
    {
        public static bool UnsafeQueueUserWorkItem(IThreadPoolWorkItem item, bool preferLocal) =>
            ThreadPool.UnsafeQueueUserWorkItem(static state => ((IThreadPoolWorkItem)state).Execute(), item);
    }

    extension(ref SpinWait wait)
    {
        /// <summary>The plain method sleeps at every twentieth yield, so most calls yield without it.</summary>
        public void SpinOnce(int sleep1Threshold)
        {
            if (wait.NextSpinWillYield && ++_yields % (sleep1Threshold / 20) != 0)
            {
                Thread.Yield();
            }
            else
            {
                wait.SpinOnce();
            }
        }
    }
}

internal interface IThreadPoolWorkItem
{
    void Execute();
}

internal sealed class ReferenceEqualityComparer : IEqualityComparer<object>
{
    public static ReferenceEqualityComparer Instance { get; } = new();

    public new bool Equals(object x, object y) => ReferenceEquals(x, y);

    public int GetHashCode(object obj) => RuntimeHelpers.GetHashCode(obj);
}
