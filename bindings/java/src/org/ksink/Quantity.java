package org.ksink;

/** What {@link Table#convert} reads. */
public enum Quantity {
  /** Such as "45min" or "1h30min". */
  TIME,
  /** Such as "750m" or "2 mi". */
  LENGTH,
  /** Such as "40km/h" or "2 mph". Its inverse is tau. */
  SPEED,
  /** A time per length, such as "1.5min/km". */
  TAU,
  /** Such as "500 people" or "2 thousand". */
  SUPPLY
}
