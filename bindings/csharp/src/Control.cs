using System.Diagnostics.CodeAnalysis;

namespace KSink;

/// <summary>
/// The thread count, memory budget, cancellation and progress of long calls. Any thread may use it,
/// several solvers may share it, and it has nothing to dispose.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "A few bytes, left to the finalizer.")]
public sealed class Control
{
    /// <summary>Checks the settings and keeps the cancellation.</summary>
    private readonly Native.ControlHandle handle;
    private readonly HashSet<Call> running = [];
    private volatile Call? latest;

    /// <summary>A control with the default settings.</summary>
    public Control() => Native.ksink_control_create(out handle);

    /// <summary>
    /// The most threads that later calls may use. 0, the default, picks; 1 starts no thread. The
    /// plan is the same for every count.
    /// </summary>
    public int Threads
    {
        get;
        set
        {
            Native.ksink_control_set_threads(handle, value);
            field = value;
        }
    }

    /// <summary>
    /// Whether later calls use the processor's wider vector instructions, as they do by default.
    /// The plan is the same.
    /// </summary>
    public bool Simd { get; set; } = true;

    /// <summary>
    /// The most bytes of native memory that each later call may take, on top of the objects that
    /// exist. Work that would need more throws <see cref="LimitException"/> before it starts. 0,
    /// the default, is no limit.
    /// </summary>
    public long MemoryBudget
    {
        get;
        set
        {
            Native.ksink_control_set_memory_budget(handle, value);
            field = value;
        }
    }

    /// <summary>Whether <see cref="Cancel"/> has been called.</summary>
    public bool IsCancelled => Native.ksink_control_is_cancelled(handle) != 0;

    /// <summary>An estimate from 0 to 1 for the call that started last.</summary>
    public double Progress => latest?.Progress ?? 0;

    /// <summary>Stops every running and later call that uses it. It cannot be undone.</summary>
    public void Cancel()
    {
        lock (running)
        {
            Native.ksink_control_cancel(handle);
            foreach (Call call in running)
            {
                call.Cancel();
            }
        }
    }

    internal void Attach(Call call)
    {
        Native.ksink_control_set_threads(call.Handle, Threads);
        Native.ksink_control_set_simd(call.Handle, Simd ? 1 : 0);
        Native.ksink_control_set_memory_budget(call.Handle, MemoryBudget);
        lock (running)
        {
            if (IsCancelled)
            {
                call.Cancel();
            }
            running.Add(call);
            latest = call;
        }
    }

    internal void Detach(Call call)
    {
        lock (running)
        {
            running.Remove(call);
        }
    }
}
