using System.IO.MemoryMappedFiles;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace KSink.Tests;

/// <summary>How the library behaves as a guest in a process. It asks glibc.</summary>
public class HostTests
{
    [Fact]
    public void DisposedCyclesKeepMemoryFlat()
    {
        // The smallest block that could leak, 32 bytes, would come to 3.2 MB.
        AssertFlat(100_000, () =>
        {
            using var network = FourSites();
            using var tree = new Tree(network);
            using var solver = new Solver(tree);
            using var analysis = new Analysis(network, solver.Solve(2));
            Assert.Throws<ArgumentException>(() => analysis.Percentile(101));
        });
    }

    [Fact]
    public void TheFinalizerFreesWhatIsDropped()
    {
        // Without it, the growth would be over 30 MB.
        var lanes = new Lanes(2000);
        AssertFlat(
            300, () => new Solver(new Tree(lanes.Network())) { Control = new() }.Solve(2));
    }

    [Fact]
    public void TwoLoadContextsEachSolve()
    {
        foreach (string name in new[] { "first", "second" })
        {
            var copy = new AssemblyLoadContext(name)
                .LoadFromAssemblyPath(typeof(Library).Assembly.Location);
            dynamic New(string type, params object?[] arguments) =>
                Activator.CreateInstance(copy.GetType($"KSink.{type}")!, arguments)!;
            double[] supply = [4, 6], length = [1], capacity = [2];
            object network = New("Network", supply, length, capacity, 1.0);
            object takeover = Enum.ToObject(copy.GetType("KSink.TreeKind")!, 0);
            object tree = New("Tree", network, takeover, null);
            Assert.Equal(8.0, (double)New("Solver", tree).Solve(1).TotalTime);
        }
    }

    [Fact]
    public void AMissingLibraryIsNamedWithHowToBuildIt()
    {
        static string Refusal()
        {
            var copy = new WithoutLibrary().LoadFromAssemblyPath(typeof(Library).Assembly.Location);
            var thrown = Assert.Throws<TargetInvocationException>(
                () => Activator.CreateInstance(copy.GetType("KSink.Control")!));
            return Assert.IsType<DllNotFoundException>(thrown.InnerException).Message;
        }
        Assert.Matches("for linux-(x|arm)64.*`scripts/package csharp`", Refusal());

        var folder = Directory.CreateTempSubdirectory();
        string loader = Path.Combine(folder.FullName, "ld-musl-x86_64.so.1");
        using var file = MemoryMappedFile.CreateFromFile(loader, FileMode.CreateNew, null, 1);
        using var view = file.CreateViewAccessor();
        folder.Delete(recursive: true);
        Assert.Contains("for linux-musl-", Refusal());
    }

    [Fact]
    public void CommaLocaleChangesNothing()
    {
        static (double, string) Numbers()
        {
            using var table = Table.Read("length,supply,capacity\n1.5,4.5,0.25\n,6,\n"u8.ToArray());
            using var solver = SolverOf(new Network(table, 1));
            var refusal = Assert.Throws<ArgumentException>(() => solver.Deadline = -1.5);
            Assert.Contains("-1.5", refusal.Message);
            return (solver.Solve(1).TotalTime, refusal.Message);
        }
        const int Numeric = 1;
        var plain = Numbers();
        Assert.NotEqual(0, setlocale(Numeric, "de_DE.UTF-8\0"u8.ToArray()));
        try
        {
            Assert.Equal(plain, Numbers());
        }
        finally
        {
            setlocale(Numeric, "C\0"u8.ToArray());
        }
    }

    /// <summary>A leak grows the native heap in every batch; the compiler only in some.</summary>
    private static void AssertFlat(int rounds, Action work)
    {
        long HeapAfter(int count)
        {
            for (int round = 0; round < count; round++)
            {
                work();
            }
            GC.Collect();
            GC.WaitForPendingFinalizers();
            HeapFigures heap = mallinfo2();
            return heap[HeapFigures.Mapped] + heap[HeapFigures.Allocated];
        }
        long Growth()
        {
            long before = HeapAfter(rounds / 5);
            return HeapAfter(rounds) - before;
        }
        Assert.Contains(Enumerable.Range(0, 3).Select(_ => Growth()), bytes => bytes < 2_000_000);
    }

    [DllImport("libc.so.6")]
    private static extern HeapFigures mallinfo2();

    [DllImport("libc.so.6")]
    private static extern nint setlocale(int category, byte[] locale);

    private sealed class WithoutLibrary : AssemblyLoadContext
    {
        protected override nint LoadUnmanagedDll(string unmanagedDllName) =>
            throw new DllNotFoundException(unmanagedDllName);
    }

    [InlineArray(10)]
    private struct HeapFigures
    {
        public const int Mapped = 4;
        public const int Allocated = 7;

        private long figure;
    }
}
