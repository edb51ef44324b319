import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ksink.Analysis;
import org.ksink.Column;
import org.ksink.KSinkException;
import org.ksink.Move;
import org.ksink.Network;
import org.ksink.Plan;
import org.ksink.Quantity;
import org.ksink.Solver;
import org.ksink.Table;
import org.ksink.Tree;

/**
 * Tries ksink's predictions in Eclipse SUMO, and prints them beside the simulated times. Run it
 * with scripts/sumo; docs/sumo.md has the method. It fails if a mesoscopic total under spread
 * departures is off by more than 5%.
 */
public final class Trial {
  private static final double SPEED = 40 / 3.6;
  private static final int SHELTERS = 5;
  /** A jam may form or not by chance. The microscopic mode is too slow for more than one. */
  private static final int DRAWS = 5;
  private static final double PROMISED_ERROR = 0.05;

  /** One plan with ksink's figures. A sigma of 0 is a common start. */
  private record Run(
      Sumo.Mode mode, double sigma, String name, Plan plan, double most, List<Move> moves) {}

  /** SUMO's mean times of setting off and of arriving, and when 90% and all have arrived. */
  private record Times(double start, double mean, double most, double last) {}

  private final Path folder;
  private final double[] positions;
  private final double[] vehicles;

  private Trial(Table table, double supplyPerVehicle, Path folder) {
    this.folder = folder;
    double metre = table.convert(Quantity.LENGTH, "1m");
    positions = Arrays.stream(table.convertedValues(Column.POSITION)).map(x -> x / metre).toArray();
    vehicles =
        Arrays.stream(table.convertedValues(Column.SUPPLY))
            .map(supply -> Math.rint(supply / supplyPerVehicle))
            .toArray();
  }

  public static void main(String[] arguments) throws InterruptedException {
    if (arguments.length < 3) {
      System.err.println("Usage: Trial TABLE SUPPLY-PER-VEHICLE FOLDER [MODE...]");
      System.exit(2);
    }
    try (Table table = Table.read(Path.of(arguments[0]))) {
      Trial trial = new Trial(table, Double.parseDouble(arguments[1]), Path.of(arguments[2]));
      List<Sumo.Mode> modes = Arrays.stream(arguments).skip(3).map(Sumo.Mode::valueOf).toList();
      System.exit(trial.run(modes.isEmpty() ? List.of(Sumo.Mode.values()) : modes) ? 0 : 1);
    } catch (IOException | UncheckedIOException | IllegalArgumentException | KSinkException e) {
      System.err.println(e.getMessage());
      System.exit(1);
    }
  }

  private boolean run(List<Sumo.Mode> modes) throws IOException, InterruptedException {
    if (Arrays.stream(vehicles).sum() < 100) {
      throw new IllegalArgumentException("Fewer than 100 vehicles are too few for a trial.");
    }
    Sumo sumo = new Sumo(folder, positions, SPEED);
    System.out.println(Sumo.format("%.0f vehicles.", Arrays.stream(vehicles).sum()));
    boolean holds = true;
    for (Sumo.Mode mode : modes) {
      double flow = laneFlow(mode);
      List<Run> runs = predict(mode, flow);
      List<List<Times>> results = runs.parallelStream().map(run -> simulate(sumo, run)).toList();
      System.out.println(
          Sumo.format("%n%s: a lane carries %.0f vehicles an hour.%n", mode, 3600 * flow));
      System.out.println("| Departure | Plan | Mean | Error | Worst | Under way | 90% | Last |");
      System.out.println("| --- | --- | ---: | ---: | ---: | ---: | ---: | ---: |");
      for (int i = 0; i < runs.size(); i++) {
        double error = report(runs.get(i), results.get(i));
        holds &= mode != Sumo.Mode.MESOSCOPIC || runs.get(i).sigma() == 0
            || Math.abs(error) <= PROMISED_ERROR;
      }
    }
    System.out.println("\nTimes are in minutes, as ksink / SUMO.");
    if (!holds) {
      System.err.println("A mesoscopic total under spread departures is off by more than 5%.");
    }
    return holds;
  }

  /** Vehicles a second out of one standing queue, once its first fifth has gone. */
  private double laneFlow(Sumo.Mode mode) throws IOException, InterruptedException {
    double[] times =
        new Sumo(folder.resolve("lane"), new double[] {0, 3000}, SPEED)
            .arrivals(mode.name(), mode, Collections.nCopies(501, new Sumo.Trip(0, 1, 0)));
    Arrays.sort(times);
    return 400 / (times[500] - times[100]);
  }

  /** Three plans for a common start, and three for a sigma of half the best mean time. */
  private List<Run> predict(Sumo.Mode mode, double flow) {
    double[] lengths = new double[positions.length - 1];
    double[] flows = new double[lengths.length];
    Arrays.setAll(lengths, edge -> positions[edge + 1] - positions[edge]);
    Arrays.fill(flows, flow);
    List<Run> runs = new ArrayList<>();
    try (Network network = new Network(vehicles, lengths, flows, 1 / SPEED);
        Tree tree = new Tree(network);
        Solver solver = new Solver(tree)) {
      for (double sigma : new double[] {0, solver.solve(SHELTERS).meanTime() / 2}) {
        if (sigma > 0) {
          solver.rayleighDeparture(0, sigma);
        }
        List<String> names = List.of("best", "ignoring capacity", "evenly spaced");
        List<Plan> plans =
            List.of(
                solver.solve(SHELTERS),
                solver.solveIgnoringCapacity(SHELTERS),
                solver.evaluate(evenlySpaced()));
        for (int i = 0; i < plans.size(); i++) {
          try (Analysis analysis = new Analysis(network, plans.get(i))) {
            double most = analysis.percentile(90);
            runs.add(new Run(mode, sigma, names.get(i), plans.get(i), most, analysis.moves()));
          }
        }
      }
    }
    return runs;
  }

  /** The sites nearest to the middles of equal stretches. */
  private int[] evenlySpaced() {
    double span = positions[positions.length - 1] - positions[0];
    return IntStream.range(0, SHELTERS)
        .map(i -> nearestSite(positions[0] + span * (i + 0.5) / SHELTERS))
        .distinct()
        .toArray();
  }

  private int nearestSite(double position) {
    int nearest = 0;
    for (int site = 1; site < positions.length; site++) {
      if (Math.abs(positions[site] - position) < Math.abs(positions[nearest] - position)) {
        nearest = site;
      }
    }
    return nearest;
  }

  /** Each driver draws a time from the true Rayleigh curve, which is cut where ksink cuts it. */
  private static List<Sumo.Trip> trips(List<Move> moves, double sigma, int seed) {
    Random random = new Random(seed);
    List<Sumo.Trip> trips = new ArrayList<>();
    for (Move move : moves) {
      for (long i = Math.round(move.amount()); i > 0; i--) {
        double sigmas = Math.min(Math.sqrt(-2 * Math.log(1 - random.nextDouble())), 4);
        trips.add(new Sumo.Trip(move.site(), move.sink(), sigma * sigmas));
      }
    }
    return trips;
  }

  private static List<Times> simulate(Sumo sumo, Run run) {
    int draws = run.mode() == Sumo.Mode.MESOSCOPIC && run.sigma() > 0 ? DRAWS : 1;
    return IntStream.rangeClosed(1, draws).mapToObj(seed -> simulate(sumo, run, seed)).toList();
  }

  private static Times simulate(Sumo sumo, Run run, int seed) {
    String name = Sumo.format("%s %.0f %s %d", run.mode(), run.sigma(), run.name(), seed);
    List<Sumo.Trip> trips = trips(run.moves(), run.sigma(), seed);
    try {
      double[] arrivals = sumo.arrivals(name.replace(' ', '-'), run.mode(), trips);
      Arrays.sort(arrivals);
      return new Times(
          mean(trips, Sumo.Trip::start),
          Arrays.stream(arrivals).average().orElseThrow(),
          arrivals[(int) Math.ceil(0.9 * arrivals.length) - 1],
          arrivals[arrivals.length - 1]);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    } catch (InterruptedException failure) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(failure);
    }
  }

  private static <T> double mean(List<T> items, ToDoubleFunction<T> figure) {
    return items.stream().mapToDouble(figure).average().orElseThrow();
  }

  /** Prints a row, and returns the error of the total time. */
  private static double report(Run run, List<Times> draws) {
    double predicted = run.plan().meanTime();
    double simulated = mean(draws, Times::mean);
    double underWay = predicted - run.sigma() * Math.sqrt(Math.PI / 2);
    double worst =
        draws.stream()
            .map(draw -> predicted / draw.mean() - 1)
            .max(Comparator.comparingDouble(Math::abs))
            .orElseThrow();
    System.out.println(
        Sumo.format(
            "| %s | %s | %.1f / %.1f | %+.1f%% | %+.1f%% | %+.1f%% | %.0f / %.0f | %.0f / %.0f |",
            run.sigma() > 0 ? Sumo.format("sigma %.1f", run.sigma() / 60) : "at once",
            run.name(),
            predicted / 60,
            simulated / 60,
            100 * (predicted / simulated - 1),
            100 * worst,
            100 * (underWay / (simulated - mean(draws, Times::start)) - 1),
            run.most() / 60,
            mean(draws, Times::most) / 60,
            run.plan().completionTime() / 60,
            mean(draws, Times::last) / 60));
    return predicted / simulated - 1;
  }
}
