namespace KSink.Tests;

/// <summary>Twelve people leave a town at 2 a minute, for three schools of 4 places.</summary>
public class ZonesTests
{
    [Fact]
    public void AnAnalysisFollowsZonesAndEntryTimes()
    {
        Plan plan;
        using (var solver = Schools())
        {
            solver.SetEntryTimes([0, 1, 0, 0]);
            plan = solver.Solve(3);
            solver.ClearEntryTimes();
            AssertClose(60, solver.Solve(3).TotalTime);
            solver.ClearSinkRooms();
            Assert.Equal(0, solver.Solve(3).TotalTime);
        }
        AssertClose(64, plan.TotalTime);
        AssertClose([8, 6, 5], plan.LastArrivals);
        using var network = Town();
        using var analysis = new Analysis(network, plan);
        Assert.Equal([new Move(0, 1, 4), new Move(0, 2, 4), new Move(0, 3, 4)], analysis.Moves());
        AssertClose(8, analysis.Percentile(100));
    }

    [Fact]
    public void SupplyLostInTheRoundingOfTheTotalIsRefused()
    {
        using var solver = SolverOf(new Network([1e20, 1e-9, 1], [1, 1], [1, 1], 1));
        solver.SetEntryTimes([1, 1, 1]);
        AssertRefused<PrecisionException>("site 1", () => solver.Solve(2));
    }

    [Fact]
    public void TooFewSinksLeaveSomeUnserved()
    {
        using var solver = Schools();
        Assert.Equal(3, Assert.Throws<InfeasibleException>(() => solver.Solve(2)).FewestSinks);
        AssertClose(8, solver.Evaluate([2]).UnservedSupply);
        solver.Objective = Objective.Unserved;
        AssertClose(4, solver.Solve(2).UnservedSupply);
    }

    [Fact]
    public void MaxTravelAndGroupsNarrowTheChoice()
    {
        using var solver = Schools();
        solver.Objective = Objective.Unserved;
        solver.MaxTravelTime = 2;
        AssertClose(4, solver.Solve(3).UnservedSupply);
        solver.MaxTravelTime = double.PositiveInfinity;
        solver.Group = 5;
        AssertClose(2, solver.Solve(3).UnservedSupply);
    }

    /// <summary>One a minute sets off from 5 to 17, which is too few to queue.</summary>
    [Fact]
    public void ADepartureSpreadsTheArrivals()
    {
        using var solver = Schools();
        solver.SetStartDelays([3, 0, 0, 0]);
        solver.SetDeparture([2, 14], [0, 1]);
        Plan plan = solver.Solve(3);
        AssertClose(12 * (11 + 2), plan.TotalTime);
        using var network = Town();
        using var analysis = new Analysis(network, plan);
        AssertClose(6, analysis.DepartedBy(11));
        AssertClose(20, analysis.Percentile(100));
        solver.SetRayleighDeparture(1, 100);
        AssertClose(3 + 1 + 400 + 3, solver.Solve(3).CompletionTime);
        AssertRefused<ArgumentException>("point 2", () => solver.SetDeparture([0, 1], [0, 0.5]));
        AssertRefused<ArgumentException>("shares", () => solver.SetDeparture([0, 1], [0]));
        solver.ClearDeparture();
        AssertClose(60 + (12 * 3), solver.Solve(3).TotalTime);
        solver.ClearStartDelays();
        AssertClose(60, solver.Solve(3).TotalTime);
    }

    [Fact]
    public void BadValuesNameTheirPlace()
    {
        using var solver = Schools();
        AssertRefused<ArgumentException>("sinkRooms[2]", () => solver.SetSinkRooms([1, 1, -1, 1]));
        AssertRefused<ArgumentException>("entryTimes", () => solver.SetEntryTimes([0]));
        AssertRefused<ArgumentException>("group", () => solver.Group = double.NaN);
        AssertRefused<ArgumentException>("maxTravelTime", () => solver.MaxTravelTime = -1);
        AssertClose(60, solver.Solve(3).TotalTime);
    }

    [Fact]
    public void ReaderFillsEmptyRooms()
    {
        byte[] bytes =
            [.. "position,supply,capacity,sink_room\n0,12,2,0\n1,0,2,\n2,0,2,4\n3,0,,"u8];
        using var table = new TableReader { SinkRoom = "4" }.Read(bytes);
        using var solver = SolverOf(new Network(table, 1));
        solver.Flow = Flow.NonConfluent;
        AssertClose(60, solver.SolveFewest().TotalTime);
    }

    [Fact]
    public void ATableHasDelaysAndTheRoad()
    {
        using var table = Table.Read(
            [.. "position,supply,capacity,start_delay,road_shape\n0,1,1,7,\"a, b\"\n1,0,,,"u8]);
        Assert.Equal(["a, b", ""], new[] { table.RoadShape(0), table.RoadShape(1) });
        using var solver = SolverOf(new Network(table, 1));
        AssertClose(7, solver.Solve(1).TotalTime);
    }

    private static Network Town() => new([12, 0, 0, 0], [1, 1, 1], [2, 2, 2], 1);

    private static Solver Schools()
    {
        Solver solver = SolverOf(Town());
        solver.Flow = Flow.NonConfluent;
        solver.SetSinkRooms([0, 4, 4, 4]);
        return solver;
    }
}
