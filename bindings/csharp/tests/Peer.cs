using System.Diagnostics;
using System.Runtime.InteropServices;

namespace KSink.Tests;

/// <summary>The C program of bindings/peer, holding the same arrays.</summary>
internal sealed class Peer : IDisposable
{
    private readonly string file = Path.GetTempFileName();
    private readonly Process process;

    public Peer(Lanes lanes)
    {
        double[] arrays = [.. lanes.Supply, .. lanes.Length, .. lanes.Capacity];
        File.WriteAllBytes(file, MemoryMarshal.AsBytes(arrays.AsSpan()));
        string program = Environment.GetEnvironmentVariable("KSINK_PEER")!;
        process = Process.Start(new ProcessStartInfo(program, [file, $"{lanes.Supply.Length}"])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        })!;
    }

    public static double[] Numbers(Plan plan) =>
    [
        plan.ObjectiveValue,
        .. plan.Sinks,
        .. plan.Dividers.SelectMany(divider => new[] { divider.Site, divider.Amount }),
    ];

    public (double Seconds, double ProcessorSeconds, double[] Numbers) Solve(
        int k, Flow flow, Objective objective)
    {
        process.StandardInput.WriteLine($"{k} {flow:D} {objective:D}");
        double[] answer = [.. process.StandardOutput.ReadLine()!.Split(' ').Select(double.Parse)];
        return (answer[0], answer[1], answer[2..]);
    }

    public void Dispose()
    {
        process.Kill();
        process.Dispose();
        File.Delete(file);
    }
}
