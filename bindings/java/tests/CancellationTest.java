package org.ksink.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.ksink.tests.Support.assertRefused;

import java.util.concurrent.CancellationException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.function.Executable;
import org.ksink.Control;
import org.ksink.Curve;
import org.ksink.Flow;
import org.ksink.Method;
import org.ksink.Network;
import org.ksink.Plan;
import org.ksink.Solver;
import org.ksink.Tree;
import org.ksink.TreeKind;

@Timeout(120)
class CancellationTest {
  /** By layers, so many sinks take seconds: a test always gets its turn before the end. */
  private static final int MANY = 1000;

  private final Control control = new Control();
  private final Solver solver =
      Support.solverOf(new Lanes(100_000).network()).method(Method.LAYERS).control(control);

  @AfterEach
  void close() {
    control.cancel();
    solver.close();
  }

  @Test
  void earlyCancellationStopsEveryKindOfCall() {
    control.cancel();
    assertTrue(control.isCancelled());
    solver.sinkCosts(new Lanes(100_000).supply);
    try (Network network = Support.fourSites()) {
      Stream.<Executable>of(
              () -> new Tree(network, TreeKind.TAKEOVER, control),
              () -> new Tree(network, TreeKind.SEGMENT, control),
              () -> solver.solve(2),
              solver::solveBest,
              solver::solveFewest,
              () -> solver.solveCurve(2),
              () -> solver.solveIgnoringCapacity(2))
          .forEach(call -> assertThrows(CancellationException.class, call));
    }
    assertEquals(2, solver.control(null).solve(2).sinkCount());
  }

  @Test
  void lateCancellationLeavesTheResults() {
    assertEquals(0, control.progress());
    try (Network network = Support.fourSites();
        Tree tree = new Tree(network, TreeKind.TAKEOVER, control);
        Curve curve = solver.solveCurve(2)) {
      assertEquals(1, control.progress());
      assertFalse(control.isCancelled());
      control.cancel();
      assertEquals(2, new Solver(tree).solve(2).sinkCount());
      assertEquals(2, curve.plan(2).sinkCount());
    }
  }

  @Test
  void runningSolveIsBusyUntilCancelled() {
    Future<Plan> task = Support.start(() -> solver.solve(MANY));
    Support.awaitProgress(control, task);
    assertRefused(IllegalStateException.class, "busy", () -> solver.solve(2));
    assertRefused(IllegalStateException.class, "busy", () -> solver.flow(Flow.NON_CONFLUENT));
    control.cancel();
    Support.assertCancelled(task);
    assertTrue(control.progress() > 0 && control.progress() < 1);
    assertEquals(2, solver.control(new Control()).solve(2).sinkCount());
  }

  @Test
  void runningBuildIsCancelled() {
    try (Network network = new Lanes(100_000).network()) {
      Future<Tree> task = Support.start(() -> new Tree(network, TreeKind.SEGMENT, control));
      Support.awaitProgress(control, task);
      control.cancel();
      Support.assertCancelled(task);
    }
  }

  @Test
  void interruptStopsOnlyItsOwnSolve() throws Exception {
    FutureTask<Boolean> task =
        new FutureTask<>(
            () -> {
              assertRefused(CancellationException.class, "interrupted", () -> solver.solve(MANY));
              return Thread.interrupted();
            });
    Thread thread = new Thread(task);
    thread.start();
    Support.awaitProgress(control, task);
    thread.interrupt();
    assertTrue(task.get());
    assertFalse(control.isCancelled());
    assertEquals(2, solver.solve(2).sinkCount());
  }

  @Test
  void earlyInterruptIsNotLost() {
    try (Network network = Support.fourSites()) {
      Thread.currentThread().interrupt();
      assertThrows(CancellationException.class, () -> new Tree(network));
      assertThrows(CancellationException.class, () -> solver.solve(2));
      assertTrue(Thread.interrupted());
    }
  }
}
