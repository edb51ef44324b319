package org.ksink;

/** What a solver minimises. */
public enum Objective {
  /** Total time. */
  SUM,
  /** Completion time; ties go to the least total time. */
  MAX,
  /** The integral of squared arrival time. */
  SQUARED,
  /** The supply that is late or finds no place; ties go to the least total time. */
  UNSERVED
}
