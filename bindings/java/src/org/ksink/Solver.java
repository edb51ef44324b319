package org.ksink;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.ksink.Native.PlanHandle;
import org.ksink.Native.SolverHandle;

/**
 * Finds the best plans on a tree, under options that stay set from one solve to the next.
 *
 * <p>A solver serves one call at a time, and a second one meanwhile throws {@link
 * IllegalStateException}. To solve in parallel, give each thread a solver on the same tree. Where
 * no plan meets the constraints, a solve throws {@link InfeasibleException}.
 */
public final class Solver implements AutoCloseable {
  private final SolverHandle handle = new SolverHandle();
  private final Turn turn = new Turn();
  private final int siteCount;
  private volatile Flow flow = Flow.CONFLUENT;
  private volatile Method method = Method.AUTO;
  private volatile Objective objective = Objective.SUM;
  private volatile double deadline = Double.POSITIVE_INFINITY;
  private volatile double maxTravelTime = Double.POSITIVE_INFINITY;
  private volatile double group = 1;
  private volatile Control control;

  /**
   * A solver with the default options, and what the network's table says of its sinks.
   *
   * @param tree the preprocessed network
   */
  public Solver(Tree tree) {
    siteCount = Objects.requireNonNull(tree, "tree").siteCount();
    Native.ksink_solver_create(tree.handle(), handle);
  }

  /** {@return whether a site may split} */
  public Flow flow() {
    return flow;
  }

  /**
   * Sets whether a site may split.
   *
   * @param flow {@link Flow#CONFLUENT} by default
   * @return this solver
   */
  public Solver flow(Flow flow) {
    return alone(() -> {
      Native.ksink_solver_set_flow(handle, Values.code(flow, "flow"));
      this.flow = flow;
    });
  }

  /** {@return how it searches} */
  public Method method() {
    return method;
  }

  /**
   * Sets how to search.
   *
   * @param method {@link Method#AUTO} by default
   * @return this solver
   */
  public Solver method(Method method) {
    return alone(() -> {
      Native.ksink_solver_set_method(handle, Values.code(method, "method"));
      this.method = method;
    });
  }

  /** {@return what it minimises} */
  public Objective objective() {
    return objective;
  }

  /**
   * Sets what to minimise.
   *
   * @param objective {@link Objective#SUM} by default
   * @return this solver
   */
  public Solver objective(Objective objective) {
    return alone(() -> {
      Native.ksink_solver_set_objective(handle, Values.code(objective, "objective"));
      this.objective = objective;
    });
  }

  /** {@return the time by which everyone must be in, or infinity} */
  public double deadline() {
    return deadline;
  }

  /**
   * Sets the time by which everyone must be in, inclusive, to a relative 1e-9.
   *
   * @param deadline infinity, the default, is no deadline
   * @return this solver
   */
  public Solver deadline(double deadline) {
    return alone(() -> {
      Native.ksink_solver_set_deadline(handle, deadline);
      this.deadline = deadline;
    });
  }

  /** {@return the most time that anyone may take along the path, or infinity} */
  public double maxTravelTime() {
    return maxTravelTime;
  }

  /**
   * Sets the most time that anyone may take along the path, with no queues and without the entry
   * time. It holds under every objective.
   *
   * @param maxTravelTime infinity, the default, is no limit
   * @return this solver
   */
  public Solver maxTravelTime(double maxTravelTime) {
    return alone(() -> {
      Native.ksink_solver_set_max_travel_time(handle, maxTravelTime);
      this.maxTravelTime = maxTravelTime;
    });
  }

  /** {@return the supply in whose multiples sites split in a plan of zones} */
  public double group() {
    return group;
  }

  /**
   * In a plan of zones, non-confluent flow splits a site only at multiples of this supply,
   * counted from the first site.
   *
   * @param group above 0, and 1 by default
   * @return this solver
   */
  public Solver group(double group) {
    return alone(() -> {
      Native.ksink_solver_set_group(handle, group);
      this.group = group;
    });
  }

  /** {@return the control of its solves, or null if it has none} */
  public Control control() {
    return control;
  }

  /**
   * Sets the threads, cancellation and progress of later solves.
   *
   * @param control a control, or null for the defaults
   * @return this solver
   */
  public Solver control(Control control) {
    return alone(() -> this.control = control);
  }

  /**
   * Sets what a sink at each site adds to the objective.
   *
   * @param sinkCosts one for each site
   * @return this solver
   */
  public Solver sinkCosts(double[] sinkCosts) {
    Values.checked(sinkCosts, "sinkCosts", siteCount, "one for each site");
    return alone(() -> Native.ksink_solver_set_sink_costs(handle, sinkCosts, siteCount));
  }

  /**
   * Removes the sink costs, a table's too.
   *
   * @return this solver
   */
  public Solver clearSinkCosts() {
    return alone(() -> Native.ksink_solver_set_sink_costs(handle, null, 0));
  }

  /**
   * Sets which sites must, and must not, hold a sink.
   *
   * @param statuses one for each site
   * @return this solver
   */
  public Solver siteStatuses(SiteStatus[] statuses) {
    int[] codes = Values.codes(statuses, "statuses");
    Values.checkLength(codes.length, "statuses", siteCount, "one for each site");
    return alone(() -> Native.ksink_solver_set_site_statuses(handle, codes, siteCount));
  }

  /**
   * Makes every site a candidate, whatever a table said.
   *
   * @return this solver
   */
  public Solver clearSiteStatuses() {
    return alone(() -> Native.ksink_solver_set_site_statuses(handle, null, 0));
  }

  /**
   * Sets the most that a sink at each site holds. A sink's zone then need not hold its own site,
   * and may be empty.
   *
   * @param sinkRooms one for each site; infinity is no limit
   * @return this solver
   */
  public Solver sinkRooms(double[] sinkRooms) {
    Values.checked(sinkRooms, "sinkRooms", siteCount, "one for each site");
    return alone(() -> Native.ksink_solver_set_sink_rooms(handle, sinkRooms, siteCount));
  }

  /**
   * Removes the rooms, a table's too.
   *
   * @return this solver
   */
  public Solver clearSinkRooms() {
    return alone(() -> Native.ksink_solver_set_sink_rooms(handle, null, 0));
  }

  /**
   * Sets the time from the path into a sink at each site. It is added for all who go there.
   *
   * @param entryTimes one for each site
   * @return this solver
   */
  public Solver entryTimes(double[] entryTimes) {
    Values.checked(entryTimes, "entryTimes", siteCount, "one for each site");
    return alone(() -> Native.ksink_solver_set_entry_times(handle, entryTimes, siteCount));
  }

  /**
   * Removes the entry times, a table's too.
   *
   * @return this solver
   */
  public Solver clearEntryTimes() {
    return alone(() -> Native.ksink_solver_set_entry_times(handle, null, 0));
  }

  /**
   * Sets the time before each site's people start to set off.
   *
   * @param startDelays one for each site
   * @return this solver
   */
  public Solver startDelays(double[] startDelays) {
    Values.checked(startDelays, "startDelays", siteCount, "one for each site");
    return alone(() -> Native.ksink_solver_set_start_delays(handle, startDelays, siteCount));
  }

  /**
   * Removes the start delays, a table's too.
   *
   * @return this solver
   */
  public Solver clearStartDelays() {
    return alone(() -> Native.ksink_solver_set_start_delays(handle, null, 0));
  }

  /**
   * Sets the share of a site's people that has set off by each time after its start delay. Straight
   * lines join the points, and two at one time are a jump.
   *
   * @param times from 0 up, never falling
   * @param shares one for each time, from 0 to 1, never falling
   * @return this solver
   */
  public Solver departure(double[] times, double[] shares) {
    int size = Objects.requireNonNull(times, "times").length;
    Values.checked(shares, "shares", size, "one for each time");
    return alone(() -> Native.ksink_solver_set_departure(handle, times, shares, size));
  }

  /**
   * Sets that curve to 1 - exp(-(t - start)^2 / (2 sigma^2)), within 0.001. Its tail is cut: the
   * last sets off at start + 4 sigma.
   *
   * @param start when the first sets off
   * @param sigma the time after the start at which the rate peaks
   * @return this solver
   */
  public Solver rayleighDeparture(double start, double sigma) {
    return alone(() -> Native.ksink_solver_set_rayleigh_departure(handle, start, sigma));
  }

  /**
   * Removes the departure curve. Start delays stay.
   *
   * @return this solver
   */
  public Solver clearDeparture() {
    return alone(() -> Native.ksink_solver_set_departure(handle, null, null, 0));
  }

  /**
   * Finds the best plan with exactly k sinks.
   *
   * @param k the number of sinks, required ones included
   * @return the plan
   */
  public Plan solve(int k) {
    return plan(out -> Native.ksink_solver_solve(handle, k, out));
  }

  /**
   * Finds the best plan with any number of sinks. It needs sink costs.
   *
   * @return the plan
   */
  public Plan solveBest() {
    return plan(out -> Native.ksink_solver_solve_best(handle, out));
  }

  /**
   * Finds the best plan among those with the fewest sinks that meet the constraints.
   *
   * @return the plan
   */
  public Plan solveFewest() {
    return plan(out -> Native.ksink_solver_solve_fewest(handle, out));
  }

  /**
   * Finds the best plan for every feasible count.
   *
   * @param maxK the greatest count
   * @return the plans, which the caller closes
   */
  public Curve solveCurve(int maxK) {
    return new Curve(
        siteCount, out -> run(() -> Native.ksink_solver_solve_curve(handle, maxK, out)));
  }

  /**
   * Finds the sinks that would be best if no open edge had a capacity.
   *
   * @param k the number of sinks
   * @return their figures under the real queues, which may miss the deadline
   */
  public Plan solveIgnoringCapacity(int k) {
    return plan(out -> Native.ksink_solver_solve_ignoring_capacity(handle, k, out));
  }

  /**
   * The figures of given sinks, with the best dividers, under this solver's options. Site statuses
   * do not restrict the sinks. Sinks that cannot hold everyone are no error: see {@link
   * Plan#unservedSupply()}. O(n) without zones.
   *
   * @param sinks their sites, in rising order
   * @return the plan
   */
  public Plan evaluate(int[] sinks) {
    return evaluate(Layout.of(sinks));
  }

  /**
   * As {@link #evaluate(int[])}, with given dividers.
   *
   * @param sinks their sites, in rising order
   * @param dividers one between each two sinks
   * @return the plan
   */
  public Plan evaluate(int[] sinks, List<Divider> dividers) {
    return evaluate(Layout.of(sinks, dividers));
  }

  private Plan evaluate(Layout given) {
    return plan(out -> Native.ksink_solver_evaluate(
        handle, given.sinks().length, given.sinks(), given.dividerSites(), given.dividerAmounts(),
        out));
  }

  /** Lets go of the native memory. A solve that is running finishes first, without a wait here. */
  @Override
  public void close() {
    handle.close();
  }

  private Plan plan(Consumer<PlanHandle> solve) {
    return Plan.of(siteCount, out -> run(() -> solve.accept(out)));
  }

  private void run(Runnable solve) {
    alone(() -> Call.run(control, own -> {
      Native.ksink_solver_set_control(handle, own);
      solve.run();
    }));
  }

  private Solver alone(Runnable work) {
    turn.take(work);
    return this;
  }
}
