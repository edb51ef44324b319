package org.ksink;

/**
 * Part or all of one site's supply, and where it goes.
 *
 * @param site where it starts
 * @param sink the site of the sink that it goes to
 * @param amount how much it is, above 0
 */
public record Move(int site, int sink, double amount) {}
