package org.ksink;

import java.util.HashSet;
import java.util.Set;
import org.ksink.Native.ControlHandle;

/**
 * The thread count, memory budget, cancellation and progress of long calls. Any thread may use it,
 * several solvers may share it, and it has nothing to close.
 */
public final class Control {
  /** Checks the settings and keeps the cancellation. It is a few bytes, left to the cleaner. */
  private final ControlHandle handle = new ControlHandle();
  private final Set<Call> running = new HashSet<>();
  private Call latest;
  private int threads;
  private boolean simd = true;
  private long memoryBudget;

  /** A control with the default settings. */
  public Control() {
    Native.ksink_control_create(handle);
  }

  /** {@return the most threads that a call may use, or 0 if the library picks} */
  public synchronized int threads() {
    return threads;
  }

  /**
   * Sets the most threads that later calls may use. The plan is the same for every count.
   *
   * @param threads 0, the default, picks; 1 starts no thread
   * @return this control
   */
  public synchronized Control threads(int threads) {
    Native.ksink_control_set_threads(handle, threads);
    this.threads = threads;
    return this;
  }

  /** {@return whether calls use the processor's wider vector instructions} */
  public synchronized boolean simd() {
    return simd;
  }

  /**
   * Sets whether later calls use the processor's wider vector instructions. The plan is the same.
   *
   * @param enabled true by default
   * @return this control
   */
  public synchronized Control simd(boolean enabled) {
    simd = enabled;
    return this;
  }

  /** {@return the most bytes that each call may take, or 0 for no limit} */
  public synchronized long memoryBudget() {
    return memoryBudget;
  }

  /**
   * Sets the most native memory that each later call may take, on top of the objects that exist.
   * Work that would need more throws {@link LimitException} before it starts.
   *
   * @param bytes 0, the default, is no limit
   * @return this control
   */
  public synchronized Control memoryBudget(long bytes) {
    Native.ksink_control_set_memory_budget(handle, bytes);
    memoryBudget = bytes;
    return this;
  }

  /** Stops every running and later call that uses this control. It cannot be undone. */
  public synchronized void cancel() {
    Native.ksink_control_cancel(handle);
    running.forEach(Call::cancel);
  }

  /** {@return whether {@link #cancel} has been called} */
  public boolean isCancelled() {
    return Native.ksink_control_is_cancelled(handle) != 0;
  }

  /** {@return an estimate, rising from 0 to 1, for the call that started last} */
  public synchronized double progress() {
    return latest == null ? 0 : latest.progress();
  }

  synchronized void attach(Call call, ControlHandle settings) {
    Native.ksink_control_set_threads(settings, threads);
    Native.ksink_control_set_simd(settings, simd ? 1 : 0);
    Native.ksink_control_set_memory_budget(settings, memoryBudget);
    if (isCancelled()) {
      call.cancel();
    }
    running.add(call);
    latest = call;
  }

  synchronized void detach(Call call) {
    running.remove(call);
  }
}
