package org.ksink;

import java.util.concurrent.atomic.AtomicBoolean;

/** Lets one call at a time use a solver, and refuses a second one meanwhile. */
final class Turn {
  private final AtomicBoolean busy = new AtomicBoolean();

  void take(Runnable work) {
    if (!busy.compareAndSet(false, true)) {
      throw new IllegalStateException(
          "This Solver is busy. Give each thread its own; they can share the Tree.");
    }
    try {
      work.run();
    } finally {
      busy.set(false);
    }
  }
}
