package org.ksink;

/**
 * The best way to share the supply between two sinks.
 *
 * @param totalTime the least total time of that supply; infinite if closed edges trap someone
 * @param divider the divider that gives it; its site is -1 if someone is trapped
 */
public record Link(double totalTime, Divider divider) {}
