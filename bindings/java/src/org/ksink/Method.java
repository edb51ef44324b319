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
   * The paper's second bound, slower than the default and only for total time. It takes sink costs
   * and forbidden sites, but no deadline, max travel, required site or closed edge.
   *
   * @since 1.1
   */
  SCHIEBER
}
