package org.ksink;

/**
 * The sites that one sink serves. A split site lies in two catchments.
 *
 * @param firstSite the leftmost of them
 * @param lastSite the rightmost of them
 */
public record Catchment(int firstSite, int lastSite) {}
