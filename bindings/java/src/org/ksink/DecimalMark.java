package org.ksink;

/** How a table writes its numbers. */
public enum DecimalMark {
  /** Taken from the file, which is refused if it is ambiguous. */
  AUTO,
  /** As in 1,234.5. */
  POINT,
  /** As in 1.234,5. */
  COMMA
}
