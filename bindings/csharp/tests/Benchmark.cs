using System.Diagnostics;
using System.Globalization;

namespace KSink.Tests;

/// <summary>C#'s rows of bindings/benchmark.</summary>
internal static class Benchmark
{
    private static void Main(string[] args)
    {
        var lanes = new Lanes(1_000_000);
        using var peer = new Peer(lanes);
        foreach (Flow flow in Enum.GetValues<Flow>())
        {
            foreach (int k in new[] { 10, 1000, 100_000 })
            {
                PrintRow(lanes, peer, k, flow, int.Parse(args[0], CultureInfo.InvariantCulture));
            }
        }
    }

    private static void PrintRow(Lanes lanes, Peer peer, int k, Flow flow, int rounds)
    {
        Assert.Equal(
            peer.Solve(k, flow, Objective.Sum).Numbers,
            Peer.Numbers(lanes.Solve(k, flow, Objective.Sum)));
        var inC = new double[rounds];
        var inCSharp = new double[rounds];
        var processorRatios = new double[rounds];
        for (int round = 0; round < rounds; round++)
        {
            var answer = peer.Solve(k, flow, Objective.Sum);
            inC[round] = 1e3 * answer.Seconds;
            TimeSpan used = Environment.CpuUsage.TotalTime;
            var watch = Stopwatch.StartNew();
            lanes.Solve(k, flow, Objective.Sum);
            inCSharp[round] = watch.Elapsed.TotalMilliseconds;
            used = Environment.CpuUsage.TotalTime - used;
            processorRatios[round] = used.TotalSeconds / answer.ProcessorSeconds;
        }
        string name = flow == Flow.Confluent ? "confluent" : "non-confluent";
        double ratio = Median([.. inCSharp.Zip(inC, (ours, theirs) => ours / theirs)]);
        Console.WriteLine($"C#        {k,6}  {name,-13}  {Median(inC),10:F1}  "
            + $"{Median(inCSharp),12:F1}  {ratio:F3}  {Median(processorRatios),9:F3}");
    }

    private static double Median(double[] values) => values.Order().ElementAt(values.Length / 2);
}
