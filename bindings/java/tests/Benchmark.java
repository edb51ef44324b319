package org.ksink.tests;

import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import org.ksink.Flow;
import org.ksink.Objective;

/** Java's rows of bindings/benchmark. */
final class Benchmark {
  private Benchmark() {}

  public static void main(String[] arguments) throws IOException {
    Lanes lanes = new Lanes(1_000_000);
    try (Peer peer = new Peer(lanes)) {
      for (Flow flow : Flow.values()) {
        for (int k : new int[] {10, 1000, 100_000}) {
          printRow(lanes, peer, k, flow, Integer.parseInt(arguments[0]));
        }
      }
    }
  }

  private static void printRow(Lanes lanes, Peer peer, int k, Flow flow, int rounds)
      throws IOException {
    if (!Peer.agrees(peer.solve(k, flow, Objective.SUM), lanes.solve(k, flow, Objective.SUM))) {
      throw new AssertionError("The plans differ.");
    }
    double[] inC = new double[rounds];
    double[] inJava = new double[rounds];
    double[] ratios = new double[rounds];
    double[] processorRatios = new double[rounds];
    for (int round = 0; round < rounds; round++) {
      double[] answer = peer.solve(k, flow, Objective.SUM);
      inC[round] = 1e3 * answer[0];
      double used = processorSeconds();
      long start = System.nanoTime();
      lanes.solve(k, flow, Objective.SUM);
      inJava[round] = 1e-6 * (System.nanoTime() - start);
      ratios[round] = inJava[round] / inC[round];
      processorRatios[round] = (processorSeconds() - used) / answer[1];
    }
    String name = flow == Flow.CONFLUENT ? "confluent" : "non-confluent";
    System.out.printf(
        Locale.ROOT,
        "Java      %6d  %-13s  %10.1f  %12.1f  %5.3f  %9.3f%n",
        k, name, median(inC), median(inJava), median(ratios), median(processorRatios));
  }

  private static double processorSeconds() {
    return 1e-9 * ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
