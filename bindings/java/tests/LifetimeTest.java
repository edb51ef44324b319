package org.ksink.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.ksink.tests.Support.assertClose;
import static org.ksink.tests.Support.assertRefused;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.ksink.Analysis;
import org.ksink.Column;
import org.ksink.Control;
import org.ksink.Curve;
import org.ksink.Flow;
import org.ksink.Method;
import org.ksink.Network;
import org.ksink.Plan;
import org.ksink.Side;
import org.ksink.Solver;
import org.ksink.Table;
import org.ksink.TableReader;
import org.ksink.Tree;

@Timeout(120)
class LifetimeTest {
  @Test
  void everyOrderOfClosingLeavesTheRestUsable() throws Exception {
    byte[] csv = "position,supply,capacity\n0,4,2\n1,6,\n".getBytes(StandardCharsets.UTF_8);
    for (int order = 0; order < 720; order++) {
      Table table = Table.read(csv);
      Network network = new Network(table, 1);
      Tree tree = new Tree(network);
      Solver solver = new Solver(tree);
      Curve curve = solver.solveCurve(2);
      Analysis analysis = new Analysis(network, curve.plan(1));
      Map<AutoCloseable, Supplier<Double>> uses =
          Map.of(
              table, () -> 2 * table.values(Column.SUPPLY)[0],
              network, () -> network.evaluate(Flow.CONFLUENT, new int[] {1}).totalTime(),
              tree, () -> tree.totalTime(Side.LEFT, 1, 4),
              solver, () -> solver.solve(1).totalTime(),
              curve, () -> curve.plan(1).totalTime(),
              analysis, () -> analysis.arrivedBy(2));
      List<AutoCloseable> open =
          new ArrayList<>(List.of(table, network, tree, solver, curve, analysis));
      // The digits of the order, in falling bases, pick each permutation once.
      for (int digits = order; !open.isEmpty(); digits /= open.size() + 1) {
        AutoCloseable closed = open.remove(digits % open.size());
        closed.close();
        closed.close();
        String name = closed.getClass().getSimpleName();
        assertRefused(IllegalStateException.class, name + " is closed", uses.get(closed)::get);
        open.forEach(each -> assertClose(8, uses.get(each).get()));
      }
    }
  }

  @Test
  void solveFinishesWhenClosedOrDroppedMeanwhile() throws Exception {
    Lanes lanes = new Lanes(50_000);
    Plan expected = Support.solverOf(lanes.network()).method(Method.LAYERS).solve(60);

    Control control = new Control();
    Solver solver = Support.solverOf(lanes.network()).method(Method.LAYERS).control(control);
    Future<Plan> closed = Support.start(() -> solver.solve(60));
    Support.awaitProgress(control, closed);
    solver.close();
    assertEquals(expected, closed.get());

    Future<Plan> dropped =
        Support.start(() -> new Solver(new Tree(lanes.network())).method(Method.LAYERS).solve(60));
    while (!dropped.isDone()) {
      System.gc();
      Thread.sleep(20);
    }
    assertEquals(expected, dropped.get());
  }

  @Test
  void closingRacesSafelyWithQueries() throws Exception {
    String csv = "name,position,supply\n" + "x".repeat(200_000) + ",0,1\n";
    for (int round = 0; round < 100; round++) {
      Table table = new TableReader().capacity(1).read(csv.getBytes(StandardCharsets.UTF_8));
      Future<?> reads =
          Support.start(
              () -> {
                while (table.siteName(0).length() == 200_000) {
                  Thread.onSpinWait();
                }
                return null;
              });
      Thread.sleep(1);
      table.close();
      assertInstanceOf(
          IllegalStateException.class,
          assertThrows(ExecutionException.class, reads::get).getCause());
    }
  }

  @Test
  void solversShareATree() {
    try (Network network = new Lanes(3000).network();
        Tree tree = new Tree(network);
        Solver serial = new Solver(tree).control(new Control().threads(1).simd(false))) {
      assertEquals(
          IntStream.range(1, 33).mapToObj(serial::solve).toList(),
          IntStream.range(1, 33).parallel().mapToObj(k -> new Solver(tree).solve(k)).toList());
    }
  }
}
