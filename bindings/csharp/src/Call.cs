namespace KSink;

/// <summary>
/// One long call. A native control stays cancelled for good, so each call has its own, and a
/// cancellation token stops no other.
/// </summary>
internal sealed class Call : IDisposable
{
    private static readonly TimeSpan ReportInterval = TimeSpan.FromMilliseconds(25);

    private readonly object gate = new();
    private readonly Control? control;
    private double? finalProgress;

    public Call(Control? control)
    {
        Native.ksink_control_create(out var handle);
        Handle = handle;
        this.control = control;
        control?.Attach(this);
    }

    public Native.ControlHandle Handle { get; }

    public double Progress
    {
        get
        {
            lock (gate)
            {
                return finalProgress ?? Native.ksink_control_progress(Handle);
            }
        }
    }

    public void Cancel()
    {
        lock (gate)
        {
            if (finalProgress is null)
            {
                Native.ksink_control_cancel(Handle);
            }
        }
    }

    /// <summary>Runs the work on a thread of its own. It is over when the task is.</summary>
    public async Task<T> RunAsync<T>(
        Func<T> work, IProgress<double>? progress, CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        using var registration = token.Register(Cancel);
        Task<T> task = Task.Factory.StartNew(
            work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        try
        {
            while (progress is not null && !await FinishesSoon(task).ConfigureAwait(false))
            {
                progress.Report(Progress);
            }
            T result = await task.ConfigureAwait(false);
            progress?.Report(1);
            return result;
        }
        catch (OperationCanceledException) when (token.IsCancellationRequested)
        {
            throw new OperationCanceledException(token);
        }
        finally
        {
            // A progress handler may have thrown while the work still uses the solver.
            Cancel();
            await task.ContinueWith(done => done.Exception, TaskScheduler.Default)
                .ConfigureAwait(false);
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            finalProgress = Progress;
            Handle.Dispose();
        }
        control?.Detach(this);
    }

    private static async Task<bool> FinishesSoon(Task task) =>
        await Task.WhenAny(task, Task.Delay(ReportInterval)).ConfigureAwait(false) == task;
}
