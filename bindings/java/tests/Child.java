package org.ksink.tests;

import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ksink.Analysis;
import org.ksink.Control;
import org.ksink.NativeMemoryException;
import org.ksink.Network;
import org.ksink.Solver;
import org.ksink.Table;
import org.ksink.Tree;

/** The programs that HostTest runs in JVMs of their own. */
public final class Child {
  private Child() {}

  public static void main(String[] arguments) throws Exception {
    switch (arguments[0]) {
      case "solve" -> System.out.println(solve());
      case "wait" -> {
        System.out.println(solve());
        System.in.read();
      }
      // The smallest block that could leak, 32 bytes, would come to 3,125 kB.
      case "cycle" -> checkFlat(100_000, 2000, round -> cycle());
      case "drop" -> {
        Lanes lanes = new Lanes(4000);
        checkFlat(400, 30_000, round -> drop(lanes, round));
      }
      case "starve" -> starve();
      case "busy" -> Guest.countFalseHeapErrors();
      case "redeploy" -> Guest.countLeftAfterRedeploying();
      case "musl" -> Guest.solveAsIfOnMusl();
      default -> printNumbers();
    }
  }

  public static double solve() {
    try (Network two = new Network(new double[] {4, 6}, new double[] {1}, new double[] {2}, 1)) {
      return new Solver(new Tree(two)).solve(1).totalTime();
    }
  }

  /** A leak grows the process in every batch of rounds; the compiler only in some. */
  private static void checkFlat(int rounds, long allowed, Consumer<Integer> work)
      throws IOException {
    IntStream.range(0, rounds / 5).forEach(work::accept);
    long growth = Long.MAX_VALUE;
    for (int batch = 0; batch < 3 && growth > allowed; batch++) {
      long before = kilobytes("self", "VmRSS");
      IntStream.range(0, rounds).forEach(work::accept);
      growth = kilobytes("self", "VmRSS") - before;
    }
    System.out.println(growth > allowed ? "grows by " + growth + " kB" : "flat");
  }

  static long kilobytes(String process, String figure) throws IOException {
    String status = Files.readString(Path.of("/proc", process, "status"));
    return Long.parseLong(status.replaceAll("(?s).*" + figure + ":\\s*(\\d+).*", "$1"));
  }

  private static void cycle() {
    try (Network network = Support.fourSites();
        Tree tree = new Tree(network);
        Solver solver = new Solver(tree);
        Analysis analysis = new Analysis(network, solver.solve(2))) {
      assertThrows(IllegalArgumentException.class, () -> analysis.percentile(101));
    }
  }

  private static void drop(Lanes lanes, int round) {
    new Solver(new Tree(lanes.network())).control(new Control()).solve(2);
    if (round % 20 == 0) {
      System.gc();
    }
  }

  /** Builds a large tree for each byte of input, and says how that went. */
  private static void starve() throws IOException {
    Network network = new Lanes(2_000_000).network();
    System.out.println(solve());
    while (System.in.read() >= 0) {
      try (Tree tree = new Tree(network)) {
        System.out.println("built");
      } catch (NativeMemoryException failure) {
        System.out.println(failure.getMessage());
      }
    }
  }

  /** First whether native code has the German locale, then numbers that it read and wrote. */
  private static void printNumbers() throws IOException {
    System.out.println(
        Files.readString(Path.of("/proc/self/maps")).contains("de_DE.UTF-8/LC_NUMERIC"));
    byte[] csv = "position,supply,capacity\n0,4.5,0.25\n1.5,6,\n".getBytes(StandardCharsets.UTF_8);
    Solver solver = Support.solverOf(new Network(Table.read(csv), 1));
    System.out.println(solver.solve(1).totalTime());
    System.out.println(assertThrows(IllegalArgumentException.class, () -> solver.deadline(-1.5)));
  }
}
