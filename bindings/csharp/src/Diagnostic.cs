using System.Runtime.CompilerServices;
using static KSink.Values;

namespace KSink;

/// <summary>An error or a note as a record, to act on. What it lacks is NaN, -1 or "".</summary>
public sealed class Diagnostic
{
    // Some exceptions are the runtime's own, which have no place for it.
    private static readonly ConditionalWeakTable<Exception, Diagnostic> OfThrown = new();

    internal Diagnostic(IntPtr at)
    {
        Reason = (Reason)Native.ksink_diagnostic_reason(at);
        Severity = (Severity)Native.ksink_diagnostic_severity(at);
        Cause = Native.ksink_diagnostic_cause(at);
        Argument = Native.ksink_diagnostic_argument(at);
        Index = Native.ksink_diagnostic_index(at);
        Line = Native.ksink_diagnostic_line(at);
        Column = Native.ksink_diagnostic_column(at) is >= 0 and int code ? (Column)code : null;
        Value = Native.ksink_diagnostic_value(at);
        Limit = Native.ksink_diagnostic_limit(at);
        Remedies = ListOf(Native.ksink_diagnostic_remedy_count(at), remedy =>
            ListOf(Native.ksink_diagnostic_change_count(at, remedy), i => new Change(
                Native.ksink_diagnostic_change_option(at, remedy, i),
                Native.ksink_diagnostic_change_value(at, remedy, i),
                Native.ksink_diagnostic_change_text(at, remedy, i))));
    }

    /// <summary>Why it was given.</summary>
    public Reason Reason { get; }
    /// <summary>How grave it is.</summary>
    public Severity Severity { get; }
    /// <summary>The message without its place: what is wrong, and what to do.</summary>
    public string Cause { get; }
    /// <summary>The argument at fault, by its name in the C API.</summary>
    public string Argument { get; }
    /// <summary>The element of that argument, from 0.</summary>
    public long Index { get; }
    /// <summary>The line of the table, from 1.</summary>
    public long Line { get; }
    /// <summary>The column concerned, if there is one.</summary>
    public Column? Column { get; }
    /// <summary>The figure that passes a limit.</summary>
    public double Value { get; }
    /// <summary>That limit.</summary>
    public double Limit { get; }
    /// <summary>Each is changes to make together. Any one mends an infeasible solve.</summary>
    public IReadOnlyList<IReadOnlyList<Change>> Remedies { get; }

    /// <summary>The record of an exception, or null if it is not the native library's.</summary>
    public static Diagnostic? Of(Exception thrown) =>
        OfThrown.TryGetValue(NotNull(thrown, nameof(thrown)), out var found) ? found : null;

    internal Exception AttachTo(Exception thrown)
    {
        OfThrown.Add(thrown, this);
        return thrown;
    }
}

/// <summary>One option to set, as part of a remedy.</summary>
public readonly record struct Change(string Option, double Value, string Text)
{
    /// <summary>"k", or an option by the name of its setter in C: "max_travel_time".</summary>
    public string Option { get; } = Option;
    /// <summary>The number to give it, or the value of an enum's member.</summary>
    public double Value { get; } = Value;
    /// <summary>The text to give it.</summary>
    public string Text { get; } = Text;
}
