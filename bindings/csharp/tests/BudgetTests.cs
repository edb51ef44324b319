namespace KSink.Tests;

public sealed class BudgetTests
{
    private static readonly byte[] Csv =
        "position (m),supply,capacity (/s)\n0,5,1\n8,5,\n"u8.ToArray();

    [Fact]
    public void EveryLongCallHeedsItsControl()
    {
        using var table = Table.Read(Csv);
        using var network = new Network(table, 1);
        Plan plan = network.Evaluate(Flow.Confluent, [0]);
        foreach (Action<Control> call in new Action<Control>[]
        {
            control => new TableReader { Control = control }.Read(Csv).Dispose(),
            control => new Tree(network, control: control).Dispose(),
            control => network.Evaluate(Flow.Confluent, [0], null, control),
            control => new Analysis(network, plan, control).Dispose(),
        })
        {
            var control = new Control { MemoryBudget = 1 };
            Diagnostic why = Diagnostic.Of(Assert.Throws<LimitException>(() => call(control)))!;
            control.MemoryBudget = (long)why.Value;
            call(control);
            Assert.Equal(1, control.Progress);
            control.Cancel();
            Assert.Throws<OperationCanceledException>(() => call(control));
        }
        Assert.Equal(381, table.ConvertTravel("762m", 0.5));
    }

    [Fact]
    public async Task EvaluationsAreAsyncAndErrorsNameTheParameter()
    {
        using var network = new Network([1, 1], [8], [1], 1);
        using var tree = new Tree(network);
        using var solver = new Solver(tree);
        Assert.Equal(9, (await solver.EvaluateAsync([0])).CompletionTime);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(
            () => solver.EvaluateAsync([0], cancellationToken: new CancellationToken(true)));
        await Assert.ThrowsAsync<ArgumentException>(
            "dividers", () => solver.EvaluateAsync([0, 1], [new Divider(7, 0)]));
        Assert.StartsWith(
            "sinkRooms[1]: ",
            Assert.Throws<ArgumentException>("sinkRooms", () => solver.SetSinkRooms([1, -1]))
                .Message);
    }
}
