using System.Text;
using System.Text.RegularExpressions;

namespace KSink.Tests;

public sealed class TableTests : IDisposable
{
    private const string Name = "Ærø 津 🌊";

    private readonly string file = Path.Combine(Path.GetTempPath(), $"{Guid.NewGuid()} {Name}.csv");

    public void Dispose() => File.Delete(file);

    [Fact]
    public void ColumnsComeBack()
    {
        using var table = Table.Read(Encoding.UTF8.GetBytes($"""
            name,position (km),supply,capacity,status,colour
            {Name},0,640,1.5,forbidden,red
            School,2,30,,,blue
            """));
        Assert.Equal(Name, table.SiteName(0));
        Assert.Equal("km", table.Unit(Column.Position));
        Assert.True(table.HasColumn(Column.Status));
        Assert.False(table.HasColumn(Column.Lon));
        Assert.Equal([2, double.NaN], table.Values(Column.Length));
        Assert.Equal([SiteStatus.Forbidden, SiteStatus.Candidate], table.SiteStatuses());
        Assert.Contains("colour", Assert.Single(table.Notes));
        Assert.Throws<ArgumentException>(() => table.Values(Column.Lon));
        Assert.Throws<ArgumentOutOfRangeException>(() => table.SiteName(2));
        Assert.Throws<ArgumentOutOfRangeException>(() => table.HasColumn((Column)99));
        using var solver = SolverOf(new Network(table, 1));
        Assert.Equal([1], solver.Solve(1).Sinks);
    }

    [Fact]
    public void OptionsReachTheReader()
    {
        var reader = new TableReader
        {
            Headers = { [Column.Supply] = Name },
            Capacity = 3,
            DecimalMark = DecimalMark.Comma,
        };
        using var table = reader.Read(Encoding.UTF8.GetBytes($"position;{Name}\n0;1,234\n5;7\n"));
        Assert.Equal([1.234, 7], table.Values(Column.Supply));
        Assert.Equal(3, table.Values(Column.Capacity)[0]);
    }

    [Fact]
    public void UnitsAndLayoutsReachTheReader()
    {
        var reader = new TableReader
        {
            Encoding = "latin1",
            Filters = { ("route", "côte") },
            IgnoredHeaders = { "Status" },
            Units = { [Column.Position] = "m", [Column.TravelTime] = "min" },
            Capacity = 1200,
            CapacityUnit = "veh/h/lane",
            Occupancy = 2.5,
            CapacityScale = 0.5,
        };
        using var table = reader.Read(Encoding.Latin1.GetBytes("""
            route,position,supply (thousands),lanes,Status
            Col,0,9,1,Town
            Côte,0,0.5,2,Town
            Côte,600,2,,City
            """));
        Assert.Equal([0.5, 2], table.Values(Column.Supply));
        Assert.Equal([500, 2000], table.ConvertedValues(Column.Supply));
        Assert.Equal(50, table.ConvertedValues(Column.Capacity)[0]);
        Assert.Equal("people/min", table.ConvertedUnit(Column.Capacity));
        Assert.Equal("min", table.TimeUnit);
        Assert.Equal(90, table.Convert(Quantity.Time, "1h30min"));
        double tau = 1 / table.Convert(Quantity.Speed, "36km/h");
        Assert.Equal("", table.SpeedWarning(tau));
        Assert.StartsWith("Warning: ", table.SpeedWarning(1));
        using var network = new Network(table, tau);
        Assert.Equal(11, network.Evaluate(Flow.Confluent, [1]).CompletionTime, 9);
        AssertRefused<ArgumentException>("1h30min", () => table.Convert(Quantity.Time, "1:30"));
        reader.Capacity = null;
        Assert.Throws<InvalidOperationException>(() => reader.Read([]));
    }

    [Fact]
    public void ErrorsNameTheSourceAndThePlace()
    {
        Assert.Throws<FileNotFoundException>(() => Table.Read(file));
        File.WriteAllText(file, "position,supply,capacity\n0,1,-2\n1,1,\n");
        AssertRefused<BadTableException>($"{Name}.csv, line 2", () => Table.Read(file));
        AssertRefused<BadTableException>(
            "coast, line 2", () => new TableReader { SourceName = "coast" }.Read(file));
        AssertRefused<ArgumentException>(
            "NUL", () => new TableReader { SourceName = "a\0b" }.Read(file));
        Assert.Throws<BadTableException>(() => Table.Read([]));
    }

    [Fact]
    public void FileBeyondTheLibrarysLimitIsRefusedUnread()
    {
        string limits = File.ReadAllText(InCheckout("libksink/table/limits.hpp"));
        string limit = Regex.Match(limits, "(?<=kMaxBytes = )[0-9']+").Value.Replace("'", "");
        using (var sparse = File.Create(file))
        {
            sparse.SetLength(3_000_000_000);
        }
        AssertRefused<LimitException>($" {limit} bytes", () => Table.Read(file));
    }
}
