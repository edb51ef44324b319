namespace KSink;

// When people set off.
public sealed partial class Solver
{
    /// <summary>Sets the time before each site's people start to set off.</summary>
    /// <param name="startDelays">One for each site.</param>
    public void SetStartDelays(double[] startDelays) =>
        SetEach(Native.ksink_solver_set_start_delays, startDelays, nameof(startDelays));

    /// <summary>Removes the start delays, a table's too.</summary>
    public void ClearStartDelays() =>
        Alone(() => Native.ksink_solver_set_start_delays(handle, null, 0));

    /// <summary>
    /// Sets the share of a site's people that has set off by each time after its start delay.
    /// Straight lines join the points, and two at one time are a jump.
    /// </summary>
    /// <param name="times">From 0 up, never falling.</param>
    /// <param name="shares">One for each time, from 0 to 1, never falling.</param>
    public void SetDeparture(double[] times, double[] shares)
    {
        int size = Values.NotNull(times, nameof(times)).Length;
        Values.Checked(shares, nameof(shares), size, "one for each time");
        Alone(() => Native.ksink_solver_set_departure(handle, times, shares, size));
    }

    /// <summary>
    /// Sets that curve to 1 - exp(-(t - start)^2 / (2 sigma^2)), within 0.001. Its tail is cut: the
    /// last sets off at start + 4 sigma.
    /// </summary>
    /// <param name="start">When the first sets off.</param>
    /// <param name="sigma">The time after the start at which the rate peaks.</param>
    public void SetRayleighDeparture(double start, double sigma) =>
        Alone(() => Native.ksink_solver_set_rayleigh_departure(handle, start, sigma));

    /// <summary>Removes the departure curve. Start delays stay.</summary>
    public void ClearDeparture() =>
        Alone(() => Native.ksink_solver_set_departure(handle, null, null, 0));
}
