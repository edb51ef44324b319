namespace KSink.Tests;

public sealed class DiagnosticTests
{
    [Fact]
    public void AHostCanApplyARemedy()
    {
        using var network = new Network([1, 1], [8], [1], 1);
        using var tree = new Tree(network);
        using var solver = new Solver(tree) { MaxTravelTime = 5 };
        Diagnostic why = Diagnostic.Of(Assert.Throws<InfeasibleException>(() => solver.Solve(1)))!;
        Assert.Equal((Reason.MaxTravel, 8.0, 5.0), (why.Reason, why.Value, why.Limit));
        Assert.Equal(
            [new Change("k", 2, ""), new Change("max_travel_time", 8, "")],
            why.Remedies.Select(remedy => remedy.Single()));
        solver.MaxTravelTime = why.Remedies[1][0].Value;
        Assert.Equal(9, solver.Solve(1).CompletionTime);
    }

    [Fact]
    public void TheRuntimesExceptionsHaveARecordToo()
    {
        var thrown = Assert.Throws<ArgumentException>(() => new Network([1, -1], [8], [1], 1));
        Diagnostic why = Diagnostic.Of(thrown)!;
        Assert.Equal((Reason.BadValue, "supply", 1L), (why.Reason, why.Argument, why.Index));
        Assert.Contains(why.Cause, thrown.Message);
        Assert.Null(Diagnostic.Of(new InvalidOperationException()));
    }

    [Fact]
    public void ANoteHasItsSeverityAndPlace()
    {
        using var table =
            Table.Read("position,supply (people),capacity (veh/h)\n0,1,90\n1,1,\n"u8.ToArray());
        Diagnostic note = table.Diagnostics().Single();
        Assert.Equal((Severity.Warning, 1L), (note.Severity, note.Line));
        Assert.Equal(Column.Capacity, note.Column);
        Assert.Equal("occupancy", note.Remedies[0][0].Option);
    }
}
