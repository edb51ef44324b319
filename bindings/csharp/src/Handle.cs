using System.Runtime.InteropServices;

namespace KSink;

/// <summary>A native object, freed once disposed or unreachable, and used by no call.</summary>
internal abstract class Handle(string name) : SafeHandle(IntPtr.Zero, ownsHandle: true)
{
    public override bool IsInvalid => handle == IntPtr.Zero;

    /// <summary>Keeps the native object until the result is disposed.</summary>
    public Hold Lease()
    {
        if (IsClosed)
        {
            throw Disposed();
        }
        bool added = false;
        DangerousAddRef(ref added);
        return new Hold(this);
    }

    private ObjectDisposedException Disposed() =>
        new(name, $"This {name} is disposed. Make a new one.");

    internal readonly struct Hold(Handle held) : IDisposable
    {
        public void Dispose() => held.DangerousRelease();
    }
}
