using System.Text;

namespace KSink.Tests;

public class LifetimeTests
{
    [Fact]
    public void EveryOrderOfDisposalLeavesTheRestUsable()
    {
        for (int order = 0; order < 720; order++)
        {
            var table = Table.Read("position,supply,capacity\n0,4,2\n1,6,\n"u8.ToArray());
            var network = new Network(table, 1);
            var tree = new Tree(network);
            var solver = new Solver(tree);
            var curve = solver.SolveCurve(2);
            var analysis = new Analysis(network, curve.Plan(1));
            List<(IDisposable Owner, Func<double> Use)> open =
            [
                (table, () => 2 * table.Values(Column.Supply)[0]),
                (network, () => network.Evaluate(Flow.Confluent, [1]).TotalTime),
                (tree, () => tree.TotalTime(Side.Left, 1, 4)),
                (solver, () => solver.Solve(1).TotalTime),
                (curve, () => curve.Plan(1).TotalTime),
                (analysis, () => analysis.ArrivedBy(2)),
            ];
            // The digits of the order, in falling bases, pick each permutation once.
            for (int digits = order; open.Count > 0; digits /= open.Count + 1)
            {
                var (owner, use) = open[digits % open.Count];
                open.RemoveAt(digits % open.Count);
                owner.Dispose();
                owner.Dispose();
                AssertRefused<ObjectDisposedException>(owner.GetType().Name, () => use());
                open.ForEach(each => AssertClose(8, each.Use()));
            }
        }
    }

    [Fact]
    public async Task WorkFinishesWhenDisposedOrDroppedMeanwhile()
    {
        var lanes = new Lanes(50_000);
        var solver = SolverOf(lanes.Network(), Method.Layers);
        Plan expected = solver.Solve(60);

        Task<Plan> disposed = solver.SolveAsync(60);
        solver.Dispose();
        Assert.Equal(expected, await disposed);
        Assert.Throws<ObjectDisposedException>(() => solver.Solve(1));

        var network = lanes.Network();
        Task<Tree> building = Tree.BuildAsync(network);
        network.Dispose();
        var blocking = new Solver(await building) { Method = Method.Layers, Control = new() };
        disposed = Task.Run(() => blocking.Solve(60));
        AwaitProgress(blocking.Control, disposed);
        blocking.Dispose();
        Assert.Equal(expected, await disposed);

        var dropped = Task.Run(
            () => new Solver(new Tree(lanes.Network())) { Method = Method.Layers }.Solve(60));
        while (!dropped.IsCompleted)
        {
            GC.Collect();
            GC.WaitForPendingFinalizers();
            await Task.Delay(20);
        }
        Assert.Equal(expected, await dropped);
    }

    [Fact]
    public async Task DisposalRacesSafelyWithQueries()
    {
        string name = new('x', 200_000);
        byte[] csv = Encoding.UTF8.GetBytes($"name,position,supply\n{name},0,1\n");
        for (int round = 0; round < 100; round++)
        {
            var table = new TableReader { Capacity = 1 }.Read(csv);
            var reads = Task.Run(() =>
            {
                while (table.SiteName(0) == name)
                {
                }
            });
            await Task.Delay(1);
            table.Dispose();
            await Assert.ThrowsAsync<ObjectDisposedException>(() => reads);
        }
    }

    [Fact]
    public async Task SolversShareATree()
    {
        using var network = new Lanes(3000).Network();
        using var tree = new Tree(network);
        using var serial = new Solver(tree) { Control = new() { Threads = 1, Simd = false } };
        var counts = Enumerable.Range(1, 32);
        Assert.Equal(
            counts.Select(serial.Solve).ToArray(),
            await Task.WhenAll(counts.Select(k => new Solver(tree).SolveAsync(k))));
    }
}
