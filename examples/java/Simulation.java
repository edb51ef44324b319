import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.ksink.Analysis;
import org.ksink.Column;
import org.ksink.KSinkException;
import org.ksink.Network;
import org.ksink.Plan;
import org.ksink.Side;
import org.ksink.Solver;
import org.ksink.Table;
import org.ksink.Tree;

/**
 * A small simulation host: one tree, several solves in parallel, then queries.
 *
 * <pre>
 * scripts/package java
 * java -cp dist/ksink-$(cat VERSION).jar examples/java/Simulation.java examples/data/coast.csv 40
 * </pre>
 */
public final class Simulation {
  private Simulation() {}

  public static void main(String[] arguments) {
    if (arguments.length != 2) {
      System.err.println("Usage: Simulation TABLE SPEED");
      System.exit(2);
    }
    try (Table table = Table.read(Path.of(arguments[0]));
        Network network = new Network(table, 1 / Double.parseDouble(arguments[1]));
        Tree tree = new Tree(network)) {
      table.notes().forEach(System.err::println);
      int most = Math.min(5, table.siteCount());
      List<Plan> plans =
          IntStream.rangeClosed(1, most).parallel().mapToObj(k -> solve(tree, k)).toList();
      for (Plan plan : plans) {
        try (Analysis analysis = new Analysis(network, plan)) {
          print(
              "k = %d: mean time %.3f, 90%% safe by %.3f, all by %.3f",
              plan.sinkCount(), plan.meanTime(), analysis.percentile(90), plan.completionTime());
        }
      }
      printArrivals(table, tree, plans.get(most - 1));
    } catch (IOException | IllegalArgumentException | KSinkException failure) {
      System.err.println(failure);
      System.exit(1);
    }
  }

  /** The tree is shared, and each thread has a solver of its own. */
  private static Plan solve(Tree tree, int k) {
    try (Solver solver = new Solver(tree)) {
      return solver.solve(k);
    }
  }

  /** When each sink has taken in the nearer half of those who come from its left. */
  private static void printArrivals(Table table, Tree tree, Plan plan) {
    double[] supply = table.values(Column.SUPPLY);
    int[] sinks = plan.sinks();
    double[] halves = new double[sinks.length];
    for (int i = 0; i < sinks.length; i++) {
      for (int site = plan.catchments().get(i).firstSite(); site < sinks[i]; site++) {
        halves[i] += supply[site] / 2;
      }
    }
    double[] times = tree.arrivalTimes(Side.LEFT, sinks, halves);
    for (int i = 0; i < sinks.length; i++) {
      print("%s: %.1f from the left by %.3f", table.siteName(sinks[i]), halves[i], times[i]);
    }
  }

  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
