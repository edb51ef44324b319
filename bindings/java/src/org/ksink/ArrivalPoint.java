package org.ksink;

/**
 * A corner of an arrival curve.
 *
 * @param time a moment
 * @param amount how much supply is safe by then
 */
public record ArrivalPoint(double time, double amount) {}
