package org.ksink;

import java.util.function.Consumer;
import org.ksink.Native.CurveHandle;

/** The best plan for each count of sinks, from {@link Solver#solveCurve}. Immutable. */
public final class Curve implements AutoCloseable {
  private final CurveHandle handle = new CurveHandle();
  private final int siteCount;

  Curve(int siteCount, Consumer<CurveHandle> make) {
    this.siteCount = siteCount;
    make.accept(handle);
  }

  /** {@return the least feasible count} */
  public int minK() {
    return (int) Native.ksink_curve_min_k(handle);
  }

  /** {@return the count asked for, or the number of allowed sites if that is less} */
  public int maxK() {
    return (int) Native.ksink_curve_max_k(handle);
  }

  /**
   * The best plan for one count.
   *
   * @param k from {@link #minK} to {@link #maxK}
   * @return the plan
   */
  public Plan plan(int k) {
    return Plan.of(siteCount, out -> Native.ksink_curve_plan(handle, k, out));
  }

  /** Lets go of the native memory. The plans taken from this curve stay usable. */
  @Override
  public void close() {
    handle.close();
  }
}
