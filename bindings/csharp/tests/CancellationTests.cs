namespace KSink.Tests;

public sealed class CancellationTests : IDisposable
{
    // By layers, so many sinks take seconds: a test always gets its turn before the end.
    private const int Many = 1000;

    private static readonly Lanes Road = new(100_000);

    private readonly Control control = new();
    private readonly CancellationTokenSource source = new();
    private readonly Solver solver = SolverOf(Road.Network(), Method.Layers);

    public CancellationTests() => solver.Control = control;

    public void Dispose()
    {
        control.Cancel();
        solver.Dispose();
        source.Dispose();
    }

    [Fact]
    public void EarlyCancellationStopsEveryKindOfCall()
    {
        control.Cancel();
        Assert.True(control.IsCancelled);
        solver.SetSinkCosts(Road.Supply);
        using var network = FourSites();
        Func<object>[] calls =
        [
            () => new Tree(network, TreeKind.Takeover, control),
            () => new Tree(network, TreeKind.Segment, control),
            () => solver.Solve(2),
            solver.SolveBest,
            solver.SolveFewest,
            () => solver.SolveCurve(2),
            () => solver.SolveIgnoringCapacity(2),
        ];
        Assert.All(calls, call => Assert.Throws<OperationCanceledException>(call));
        solver.Control = null;
        Assert.Equal(2, solver.Solve(2).SinkCount);
    }

    [Fact]
    public async Task EarlyTokenStopsEveryKindOfCall()
    {
        await source.CancelAsync();
        using var network = FourSites();
        Task[] tasks =
        [
            Tree.BuildAsync(network, cancellationToken: source.Token),
            solver.SolveAsync(2, source.Token),
            solver.SolveBestAsync(source.Token),
            solver.SolveFewestAsync(source.Token),
            solver.SolveCurveAsync(2, source.Token),
            solver.SolveIgnoringCapacityAsync(2, source.Token),
        ];
        Assert.All(tasks, task => Assert.True(task.IsCanceled));
    }

    [Fact]
    public async Task LateCancellationLeavesTheResults()
    {
        using var network = FourSites();
        using var tree = await Tree.BuildAsync(network, default, control, null, source.Token);
        using var curve = await solver.SolveCurveAsync(2, source.Token);
        Assert.Equal(1, control.Progress);
        await source.CancelAsync();
        control.Cancel();
        using var other = new Solver(tree);
        Assert.Equal(2, other.Solve(2).SinkCount);
        Assert.Equal(2, curve.Plan(2).SinkCount);
    }

    [Fact]
    public async Task RunningSolveIsBusyUntilCancelled()
    {
        Task task = solver.SolveAsync(Many);
        AssertRefused<InvalidOperationException>("busy", () => solver.Flow = Flow.NonConfluent);
        AssertRefused<InvalidOperationException>("busy", () => solver.Solve(2));
        AwaitProgress(control, task);
        control.Cancel();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => task);
        Assert.InRange(control.Progress, double.Epsilon, 0.999);
        solver.Control = new Control();
        Assert.Equal(2, solver.Solve(2).SinkCount);
    }

    [Fact]
    public async Task TokenStopsOnlyItsOwnSolve()
    {
        await CancelUnderWay(solver.SolveAsync(Many, source.Token));
        Assert.Equal(2, solver.Solve(2).SinkCount);
    }

    [Fact]
    public async Task TokenStopsARunningBuild()
    {
        using var network = Road.Network();
        await CancelUnderWay(
            Tree.BuildAsync(network, TreeKind.Segment, control, null, source.Token));
    }

    [Fact]
    public async Task ProgressRisesToOne()
    {
        List<double> seen = [];
        await solver.SolveAsync(60, new DirectProgress(seen.Add));
        Assert.Equal(seen.Order(), seen);
        Assert.Contains(seen, fraction => fraction is > 0 and < 1);
        Assert.Equal(1, seen[^1]);
    }

    [Fact]
    public async Task FailingProgressHandlerStopsTheSolve()
    {
        var progress = new DirectProgress(_ => throw new TimeoutException());
        await Assert.ThrowsAsync<TimeoutException>(() => solver.SolveAsync(Many, progress));
        Assert.True(control.Progress < 1);
        Assert.Equal(2, solver.Solve(2).SinkCount);
    }

    private async Task CancelUnderWay(Task task)
    {
        AwaitProgress(control, task);
        source.Cancel();
        var stop = await Assert.ThrowsAnyAsync<OperationCanceledException>(() => task);
        Assert.Equal(source.Token, stop.CancellationToken);
        Assert.True(task.IsCanceled);
        Assert.False(control.IsCancelled);
    }
}
