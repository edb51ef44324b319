package org.ksink;

/** The structure that answers a tree's queries. */
public enum TreeKind {
  /** Small and fast, and serves every option. */
  TAKEOVER,
  /** The published structure, kept as a check and a baseline. */
  SEGMENT
}
