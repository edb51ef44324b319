package org.ksink;

import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongConsumer;

/** A native object, freed once it is closed or unreachable and no call is using it. */
abstract class Handle implements AutoCloseable {
  private final String name;
  private final State state;
  private final Cleaner.Cleanable cleanable;

  Handle(String name, LongConsumer free) {
    this.name = name;
    this.state = new State(free);
    this.cleanable = Collector.register(this, state::close);
  }

  /** Takes over a new native object, or 0 if making it failed. */
  final void adopt(long address) {
    state.address = address;
    Reference.reachabilityFence(this);
  }

  /** The address, which stays valid until {@link #release}. */
  final long acquire() {
    if (!state.tryAcquire()) {
      throw new IllegalStateException("This " + name + " is closed. Make a new one.");
    }
    Reference.reachabilityFence(this);
    return state.address;
  }

  final void release() {
    state.subtract(State.CALL);
  }

  @Override
  public final void close() {
    cleanable.clean();
  }

  /** Apart from the handle, since the cleaner's action must not keep that reachable. */
  private static final class State {
    private static final int OPEN = 1;
    private static final int CALL = 2;

    /** OPEN until closed, plus CALL for each running call. Whoever takes it to 0 frees. */
    private final AtomicInteger users = new AtomicInteger(OPEN);
    private final LongConsumer free;
    private volatile long address;

    State(LongConsumer free) {
      this.free = free;
    }

    boolean tryAcquire() {
      return (users.getAndUpdate(now -> (now & OPEN) == 0 ? now : now + CALL) & OPEN) != 0;
    }

    /** The cleaner runs this at most once. */
    void close() {
      subtract(OPEN);
    }

    void subtract(int user) {
      if (users.addAndGet(-user) == 0 && address != 0) {
        free.accept(address);
      }
    }
  }
}
