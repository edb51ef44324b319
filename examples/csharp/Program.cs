// A small simulation host: one tree, several solves in parallel, then queries.
//
//     scripts/package csharp
//     dotnet run --project examples/csharp -- examples/data/coast.csv 40
using KSink;

if (args.Length != 2 || !double.TryParse(args[1], out double speed))
{
    Console.Error.WriteLine("Usage: Simulation TABLE SPEED");
    return 2;
}
try
{
    using var table = Table.Read(args[0]);
    using var network = new Network(table, 1 / speed);
    using var tree = new Tree(network);
    foreach (string note in table.Notes)
    {
        Console.Error.WriteLine(note);
    }

    var counts = Enumerable.Range(1, Math.Min(5, table.SiteCount));
    Plan[] plans = await Task.WhenAll(counts.Select(k => SolveAsync(tree, k)));
    foreach (Plan plan in plans)
    {
        using var analysis = new Analysis(network, plan);
        Console.WriteLine($"k = {plan.SinkCount}: mean time {plan.MeanTime:F3}, "
            + $"90% safe by {analysis.Percentile(90):F3}, all by {plan.CompletionTime:F3}");
    }
    PrintArrivals(table, tree, plans[^1]);
    return 0;
}
catch (Exception failure) when (failure is IOException or ArgumentException or KSinkException)
{
    Console.Error.WriteLine(failure.Message);
    return 1;
}

// The tree is shared, and each task has a solver of its own.
static async Task<Plan> SolveAsync(Tree tree, int k)
{
    using var solver = new Solver(tree);
    return await solver.SolveAsync(k);
}

// When each sink has taken in the nearer half of those who come from its left.
static void PrintArrivals(Table table, Tree tree, Plan plan)
{
    double[] supply = table.Values(Column.Supply);
    double[] halves = [.. plan.Sinks.Zip(
        plan.Catchments, (sink, catchment) => supply[catchment.FirstSite..sink].Sum() / 2)];
    double[] times = tree.ArrivalTimes(Side.Left, plan.Sinks, halves);
    for (int i = 0; i < plan.SinkCount; i++)
    {
        Console.WriteLine(
            $"{table.SiteName(plan.Sinks[i])}: {halves[i]:F1} from the left by {times[i]:F3}");
    }
}
