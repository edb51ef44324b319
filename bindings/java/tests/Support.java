package org.ksink.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.function.Executable;
import org.ksink.Control;
import org.ksink.Network;
import org.ksink.Solver;
import org.ksink.Tree;

/** What the tests share. They lie outside org.ksink, so they can use only the public API. */
final class Support {
  static final Path ROOT = Path.of(System.getenv("KSINK_ROOT"));

  private Support() {}

  /** Small enough to work out on paper. */
  static Network fourSites() {
    return new Network(
        new double[] {10, 30, 20, 10}, new double[] {2, 1, 3}, new double[] {4, 2, 5}, 1);
  }

  /** A solver that outlives its network and its tree. */
  static Solver solverOf(Network network) {
    try (network;
        Tree tree = new Tree(network)) {
      return new Solver(tree);
    }
  }

  static void assertClose(double expected, double actual) {
    assertEquals(expected, actual, 1e-9 * Math.abs(expected));
  }

  static void assertRefused(Class<? extends Throwable> type, String words, Executable call) {
    String message = assertThrows(type, call).getMessage();
    assertTrue(message.contains(words), message);
  }

  static <T> FutureTask<T> start(Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    new Thread(task).start();
    return task;
  }

  /** Returns once the task is further on in native code than it is now, or is over. */
  static void awaitProgress(Control control, Future<?> task) {
    double now = control.progress();
    while (control.progress() <= now && !task.isDone()) {
      Thread.yield();
    }
  }

  static void assertCancelled(Future<?> task) {
    assertInstanceOf(
        CancellationException.class, assertThrows(ExecutionException.class, task::get).getCause());
  }
}
