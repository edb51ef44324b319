namespace KSink.Tests;

/// <summary>The lanes family of the benchmarks: a road whose lanes change now and then.</summary>
internal sealed class Lanes
{
    public Lanes(int sites)
    {
        var random = new Random(sites);
        int lanes = 2;
        Supply = Draw(sites, () => 1 + (99 * random.NextDouble()));
        Length = Draw(sites - 1, () => 1 + (18 * random.NextDouble()));
        Capacity = Draw(
            sites - 1, () => 3 * (lanes = random.NextDouble() < 0.02 ? random.Next(1, 5) : lanes));
    }

    public double[] Supply { get; }

    public double[] Length { get; }

    public double[] Capacity { get; }

    public Network Network() => new(Supply, Length, Capacity, 1);

    public Plan Solve(int k, Flow flow, Objective objective)
    {
        using var network = Network();
        using var tree = new Tree(network);
        using var solver = new Solver(tree) { Flow = flow, Objective = objective };
        return solver.Solve(k);
    }

    private static double[] Draw(int count, Func<double> next) =>
        [.. Enumerable.Range(0, count).Select(_ => next())];
}
