package org.ksink;

/** Whether the supply of one site may go both ways. */
public enum Flow {
  /** All who leave a site go the same way. */
  CONFLUENT,
  /** A site may split between two sinks. */
  NON_CONFLUENT
}
