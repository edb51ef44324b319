package org.ksink;

/** How a solver searches. Every method finds an optimum. */
public enum Method {
  /** The solver picks. */
  AUTO,
  /** Time does not grow with k. */
  PENALTY,
  /** One sweep for each count up to k. */
  LAYERS,
  /**
   * The paper's second bound, and slower than the default. It serves total time, with sink costs
   * and forbidden sites, and no closed edge.
   *
   * @since 1.1
   */
  SCHIEBER
}
