package org.ksink;

/** How a solver searches. Every method finds an optimum. */
public enum Method {
  /** The solver picks. */
  AUTO,
  /** Time does not grow with k. */
  PENALTY,
  /** One sweep for each count up to k. */
  LAYERS
}
