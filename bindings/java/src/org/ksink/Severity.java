package org.ksink;

/** How grave a diagnostic is. */
public enum Severity {
  /** Something was skipped or assumed. */
  NOTE,
  /** The plan is likely to be wrong. */
  WARNING,
  /** The call failed. */
  ERROR
}
