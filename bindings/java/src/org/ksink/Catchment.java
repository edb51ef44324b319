package org.ksink;

/**
 * The sites that one sink serves. A split site lies in two catchments or more. Both sites are -1
 * for an empty zone.
 *
 * @param firstSite the leftmost of them
 * @param lastSite the rightmost of them
 */
public record Catchment(int firstSite, int lastSite) {}
