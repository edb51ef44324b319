package org.ksink.tests;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ksink.Divider;
import org.ksink.Flow;
import org.ksink.Objective;
import org.ksink.Plan;

/** The C program of bindings/peer, holding the same arrays. */
final class Peer implements AutoCloseable {
  private final Path file = Files.createTempFile("ksink-peer", null);
  private final Process process;

  Peer(Lanes lanes) throws IOException {
    int sites = lanes.supply.length;
    ByteBuffer bytes = ByteBuffer.allocate(3 * sites * Double.BYTES).order(ByteOrder.nativeOrder());
    bytes.asDoubleBuffer().put(lanes.supply).put(lanes.length).put(lanes.capacity);
    Files.write(file, bytes.array());
    process =
        new ProcessBuilder(System.getenv("KSINK_PEER"), file.toString(), String.valueOf(sites))
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
  }

  /** The seconds on the clock and of processor time, then the {@link #numbers} of the plan. */
  double[] solve(int k, Flow flow, Objective objective) throws IOException {
    process.outputWriter().write(k + " " + flow.ordinal() + " " + objective.ordinal() + "\n");
    process.outputWriter().flush();
    return Stream.of(process.inputReader().readLine().split(" "))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  static boolean agrees(double[] answer, Plan plan) {
    double[] numbers = numbers(plan);
    return Arrays.equals(answer, 2, answer.length, numbers, 0, numbers.length);
  }

  @Override
  public void close() throws IOException {
    process.destroy();
    Files.delete(file);
  }

  private static double[] numbers(Plan plan) {
    List<Number> numbers = new ArrayList<>(List.of(plan.objectiveValue()));
    Arrays.stream(plan.sinks()).forEach(numbers::add);
    for (Divider divider : plan.dividers()) {
      numbers.add(divider.site());
      numbers.add(divider.amount());
    }
    return numbers.stream().mapToDouble(Number::doubleValue).toArray();
  }
}
