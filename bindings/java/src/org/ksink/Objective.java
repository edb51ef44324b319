package org.ksink;

/** What a solver minimises. */
public enum Objective {
  /** Total time. */
  SUM,
  /** Completion time; ties go to the least total time. */
  MAX,
  /** The integral of squared arrival time. */
  SQUARED
}
