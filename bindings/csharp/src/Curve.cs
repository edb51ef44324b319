namespace KSink;

/// <summary>
/// The best plan for each count of sinks, from <see cref="Solver.SolveCurve"/>. Immutable.
/// </summary>
public sealed class Curve : IDisposable
{
    private readonly int siteCount;
    private readonly Native.CurveHandle handle;

    internal Curve(int siteCount, Native.CurveHandle handle)
    {
        this.siteCount = siteCount;
        this.handle = handle;
    }

    /// <summary>The least feasible count.</summary>
    public int MinK => (int)Native.ksink_curve_min_k(handle);

    /// <summary>The count asked for, or the number of allowed sites if that is less.</summary>
    public int MaxK => (int)Native.ksink_curve_max_k(handle);

    /// <summary>The best plan for one count.</summary>
    /// <param name="k">From <see cref="MinK"/> to <see cref="MaxK"/>.</param>
    public Plan Plan(int k)
    {
        Native.ksink_curve_plan(handle, k, out var plan);
        return new Plan(siteCount, plan);
    }

    /// <summary>Lets go of the native memory. The plans taken from it stay usable.</summary>
    public void Dispose() => handle.Dispose();
}
