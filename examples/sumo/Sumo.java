import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A road of one lane each way in Eclipse SUMO, driven by files alone. Units are m and s. */
final class Sumo {
  /** A vehicle that is ready at a time. One that starts at its goal is there at once. */
  record Trip(int from, int to, double start) {}

  enum Mode {
    /** Each stretch of 100 m is a queue. */
    MESOSCOPIC,
    /** Each vehicle follows the one ahead. */
    MICROSCOPIC
  }

  private static final Pattern ARRIVAL =
      Pattern.compile("<tripinfo id=\"(\\d+)\".* arrival=\"([\\d.]+)\"");

  private final Path folder;
  private final Path road;

  /** Writes the road into a folder. Its sites lie at these positions. */
  Sumo(Path folder, double[] positions, double speed) throws IOException, InterruptedException {
    this.folder = Files.createDirectories(folder);
    road = folder.resolve("road.net.xml");
    List<String> nodes = new ArrayList<>();
    List<String> edges = new ArrayList<>();
    for (int site = 0; site < positions.length; site++) {
      nodes.add(format("<node id='%d' x='%.2f' y='0'/>", site, positions[site]));
      for (int next : new int[] {site - 1, site + 1}) {
        if (next >= 0 && next < positions.length) {
          edges.add(
              format(
                  "<edge id='%s' from='%d' to='%d' numLanes='1' speed='%.4f' length='%.2f'/>",
                  edge(site, next), site, next, speed,
                  Math.abs(positions[next] - positions[site])));
        }
      }
    }
    run(
        "road",
        "netconvert",
        "--node-files=" + write("road.nod.xml", "nodes", nodes),
        "--edge-files=" + write("road.edg.xml", "edges", edges),
        "--output-file=" + road,
        "--precision=4",
        "--no-internal-links",
        "--no-turnarounds");
  }

  /** When each trip ends. A vehicle that finds no gap waits off the road, and that time counts. */
  double[] arrivals(String name, Mode mode, List<Trip> trips)
      throws IOException, InterruptedException {
    double[] arrivals = new double[trips.size()];
    List<Integer> driving = new ArrayList<>();
    for (int id = 0; id < arrivals.length; id++) {
      Trip trip = trips.get(id);
      arrivals[id] = trip.from() == trip.to() ? trip.start() : Double.NaN;
      if (trip.from() != trip.to()) {
        driving.add(id);
      }
    }
    driving.sort(Comparator.comparingDouble(id -> trips.get(id).start()));
    // SUMO's own car, but that all drivers aim for the speed limit.
    List<String> lines = new ArrayList<>(List.of("<vType id='car' speedDev='0'/>"));
    for (int id : driving) {
      lines.add(
          format(
              "<vehicle id='%d' type='car' depart='%.2f' departSpeed='max'>"
                  + "<route edges='%s'/></vehicle>",
              id, trips.get(id).start(), route(trips.get(id))));
    }
    Path results = folder.resolve(name + ".tripinfo.xml");
    run(
        name,
        "sumo",
        "--net-file=" + road,
        "--route-files=" + write(name + ".rou.xml", "routes", lines),
        "--tripinfo-output=" + results,
        "--mesosim=" + (mode == Mode.MESOSCOPIC),
        "--time-to-teleport=-1",
        "--xml-validation.routes=never",
        "--no-step-log");
    for (String line : Files.readAllLines(results)) {
      Matcher match = ARRIVAL.matcher(line);
      if (match.find()) {
        arrivals[Integer.parseInt(match.group(1))] = Double.parseDouble(match.group(2));
      }
    }
    if (Arrays.stream(arrivals).anyMatch(Double::isNaN)) {
      throw new IOException("Some vehicles never arrived; see " + results);
    }
    return arrivals;
  }

  static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  private static String edge(int from, int to) {
    return from + "to" + to;
  }

  private static String route(Trip trip) {
    int step = Integer.signum(trip.to() - trip.from());
    List<String> edges = new ArrayList<>();
    for (int site = trip.from(); site != trip.to(); site += step) {
      edges.add(edge(site, site + step));
    }
    return String.join(" ", edges);
  }

  private Path write(String name, String tag, List<String> lines) throws IOException {
    return Files.writeString(
        folder.resolve(name), "<" + tag + ">\n" + String.join("\n", lines) + "\n</" + tag + ">\n");
  }

  /** Validation is off, since it would fetch the schemas from the web. */
  private void run(String name, String... command) throws IOException, InterruptedException {
    List<String> words = new ArrayList<>(List.of(command));
    words.addAll(List.of("--xml-validation=never", "--xml-validation.net=never"));
    Path log = folder.resolve(name + ".log");
    Process process =
        new ProcessBuilder(words).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    if (process.waitFor() != 0) {
      throw new IOException(command[0] + " failed: " + Files.readString(log));
    }
  }
}
