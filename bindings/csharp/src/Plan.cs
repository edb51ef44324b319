namespace KSink;

/// <summary>
/// Sinks, dividers and the figures that they give. It is an immutable value with nothing to
/// dispose.
/// </summary>
public sealed class Plan : IEquatable<Plan>
{
    internal Plan(int siteCount, Native.PlanHandle plan)
    {
        Handle = plan;
        SiteCount = siteCount;
        ObjectiveValue = Native.ksink_plan_objective_value(plan);
        TotalTime = Native.ksink_plan_total_time(plan);
        MeanTime = Native.ksink_plan_mean_time(plan);
        CompletionTime = Native.ksink_plan_completion_time(plan);
        SinkCost = Native.ksink_plan_sink_cost(plan);
        UnservedSupply = Native.ksink_plan_unserved_supply(plan);

        int k = (int)Native.ksink_plan_sink_count(plan);
        var sites = new long[k];
        Native.ksink_plan_sinks(plan, sites, k);
        Sinks = Array.AsReadOnly(Values.Make(k, i => (int)sites[i]));

        var amounts = new double[k - 1];
        Native.ksink_plan_dividers(plan, sites, amounts, k - 1);
        Dividers = Array.AsReadOnly(
            Values.Make(k - 1, i => new Divider((int)sites[i], amounts[i])));

        var last = new long[k];
        Native.ksink_plan_catchments(plan, sites, last, k);
        Catchments = Array.AsReadOnly(
            Values.Make(k, i => new Catchment((int)sites[i], (int)last[i])));

        var loads = new double[k];
        Native.ksink_plan_loads(plan, loads, k);
        Loads = Array.AsReadOnly(loads);

        var lastArrivals = new double[k];
        Native.ksink_plan_last_arrivals(plan, lastArrivals, k);
        LastArrivals = Array.AsReadOnly(lastArrivals);
    }

    /// <summary>The value minimised, sink costs included.</summary>
    public double ObjectiveValue { get; }

    /// <summary>The sum of everyone's arrival time.</summary>
    public double TotalTime { get; }

    /// <summary>Total time over total supply, or 0 where there is no supply.</summary>
    public double MeanTime { get; }

    /// <summary>The last arrival at any sink.</summary>
    public double CompletionTime { get; }

    /// <summary>The sum of the chosen sites' sink costs.</summary>
    public double SinkCost { get; }

    /// <summary>
    /// The supply that is late or finds no place: over the sinks, the greater of the load's excess
    /// over the room and the late supply.
    /// </summary>
    public double UnservedSupply { get; }

    /// <summary>The number of sinks.</summary>
    public int SinkCount => Sinks.Count;

    /// <summary>The sinks' sites, in rising order.</summary>
    public IReadOnlyList<int> Sinks { get; }

    /// <summary>The divider between each two sinks.</summary>
    public IReadOnlyList<Divider> Dividers { get; }

    /// <summary>The supply that each sink takes, its own site's included.</summary>
    public IReadOnlyList<double> Loads { get; }

    /// <summary>The sites that each sink serves.</summary>
    public IReadOnlyList<Catchment> Catchments { get; }

    /// <summary>The last arrival at each sink.</summary>
    public IReadOnlyList<double> LastArrivals { get; }

    internal int SiteCount { get; }

    /// <summary>An analysis needs it for the zones. It goes with this object.</summary>
    internal Native.PlanHandle Handle { get; }

    private (int, double, double, double, double, double, double) Figures =>
        (SiteCount, ObjectiveValue, TotalTime, MeanTime, CompletionTime, SinkCost, UnservedSupply);

    /// <summary>Plans are equal if all of their sinks, dividers and figures are.</summary>
    public bool Equals(Plan? other) =>
        other is not null
        && Figures.Equals(other.Figures)
        && Sinks.SequenceEqual(other.Sinks)
        && Dividers.SequenceEqual(other.Dividers)
        && Loads.SequenceEqual(other.Loads)
        && Catchments.SequenceEqual(other.Catchments)
        && LastArrivals.SequenceEqual(other.LastArrivals);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Plan);

    /// <inheritdoc/>
    public override int GetHashCode() => (Figures, Sinks[0]).GetHashCode();

    /// <inheritdoc/>
    public override string ToString() => $"Plan {{ SinkCount = {SinkCount}, "
        + $"TotalTime = {TotalTime}, CompletionTime = {CompletionTime} }}";
}
