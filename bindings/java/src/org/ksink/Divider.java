package org.ksink;

/**
 * Where the supply between two neighbouring sinks parts. In a plan of zones its site is
 * anything from 0 to the number of sites, and several dividers may share one.
 *
 * @param site the first site that does not go left whole, or else the right sink
 * @param amount how much of that site's supply goes left; 0 in confluent flow
 */
public record Divider(int site, double amount) {}
