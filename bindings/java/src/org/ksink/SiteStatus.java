package org.ksink;

/** Whether a site may hold a sink. */
public enum SiteStatus {
  /** May hold a sink. */
  CANDIDATE,
  /** Must hold a sink, which counts toward k. */
  REQUIRED,
  /** Must not hold a sink. */
  FORBIDDEN
}
