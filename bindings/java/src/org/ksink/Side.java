package org.ksink;

/** Which of a sink's supply a query is about. */
public enum Side {
  /** The supply at sites before the sink. */
  LEFT,
  /** The supply at sites after the sink. */
  RIGHT
}
