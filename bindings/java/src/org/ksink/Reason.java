package org.ksink;

/** Why a diagnostic was given. A later release may add more. */
public enum Reason {
  /** The kind of exception says all. */
  OTHER,
  /** An argument or a cell will not do. */
  BAD_VALUE,
  /** A size or a magnitude is past a stated limit. */
  PAST_LIMIT,
  /** Two options or parts of a table do not go together. */
  CONFLICT,
  /** A column, a value or a unit is needed. */
  MISSING,
  /** The input can be read in two ways. */
  AMBIGUOUS,
  /** The bytes are no CSV table. */
  MALFORMED,
  /** Part of the input was not used. */
  IGNORED,
  /** Input was read or converted in the way that is stated. */
  ASSUMED,
  /** A figure or a row is unlikely to be meant. */
  IMPLAUSIBLE,
  /** Too many sites are required, or too few allowed. */
  SITE_STATUSES,
  /** Closed edges keep someone from every sink. */
  CLOSED_EDGES,
  /** The sinks cannot hold everyone. */
  ROOMS,
  /** Someone is too far from a sink. */
  MAX_TRAVEL,
  /** Someone is late. */
  DEADLINE
}
