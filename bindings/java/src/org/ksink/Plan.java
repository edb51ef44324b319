package org.ksink;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.ksink.Native.PlanHandle;

/**
 * Sinks, dividers and the figures that they give. It is an immutable value with nothing to close,
 * and each array that it returns is a new copy.
 */
public final class Plan {
  /** An analysis needs it for the zones, entry times and departure. It goes with this object. */
  private final PlanHandle handle;

  private final int siteCount;
  private final double objectiveValue;
  private final double totalTime;
  private final double meanTime;
  private final double completionTime;
  private final double sinkCost;
  private final double unservedSupply;
  private final long[] sinks;
  private final double[] loads;
  private final double[] lastArrivals;
  private final List<Divider> dividers;
  private final List<Catchment> catchments;

  private Plan(int siteCount, PlanHandle plan) {
    handle = plan;
    this.siteCount = siteCount;
    objectiveValue = Native.ksink_plan_objective_value(plan);
    totalTime = Native.ksink_plan_total_time(plan);
    meanTime = Native.ksink_plan_mean_time(plan);
    completionTime = Native.ksink_plan_completion_time(plan);
    sinkCost = Native.ksink_plan_sink_cost(plan);
    unservedSupply = Native.ksink_plan_unserved_supply(plan);

    int k = (int) Native.ksink_plan_sink_count(plan);
    sinks = new long[k];
    Native.ksink_plan_sinks(plan, sinks, k);
    loads = new double[k];
    Native.ksink_plan_loads(plan, loads, k);
    lastArrivals = new double[k];
    Native.ksink_plan_last_arrivals(plan, lastArrivals, k);

    long[] sites = new long[k - 1];
    double[] amounts = new double[k - 1];
    Native.ksink_plan_dividers(plan, sites, amounts, k - 1);
    dividers = Values.view(k - 1, i -> new Divider((int) sites[i], amounts[i]));

    long[] first = new long[k];
    long[] last = new long[k];
    Native.ksink_plan_catchments(plan, first, last, k);
    catchments = Values.view(k, i -> new Catchment((int) first[i], (int) last[i]));
  }

  static Plan of(int siteCount, Consumer<PlanHandle> make) {
    PlanHandle plan = new PlanHandle();
    make.accept(plan);
    return new Plan(siteCount, plan);
  }

  /** {@return the value minimised, sink costs included} */
  public double objectiveValue() {
    return objectiveValue;
  }

  /** {@return the sum of everyone's arrival time} */
  public double totalTime() {
    return totalTime;
  }

  /** {@return total time over total supply, or 0 where there is no supply} */
  public double meanTime() {
    return meanTime;
  }

  /** {@return the last arrival at any sink} */
  public double completionTime() {
    return completionTime;
  }

  /** {@return the sum of the chosen sites' sink costs} */
  public double sinkCost() {
    return sinkCost;
  }

  /**
   * The supply that is late or finds no place.
   *
   * @return over the sinks, the greater of the load's excess over the room and the late supply
   */
  public double unservedSupply() {
    return unservedSupply;
  }

  /** {@return the number of sinks} */
  public int sinkCount() {
    return sinks.length;
  }

  /** {@return the sinks' sites, in rising order} */
  public int[] sinks() {
    return Values.narrow(sinks);
  }

  /** {@return the divider between each two sinks} */
  public List<Divider> dividers() {
    return dividers;
  }

  /** {@return the supply that each sink takes, its own site's included} */
  public double[] loads() {
    return loads.clone();
  }

  /** {@return the sites that each sink serves} */
  public List<Catchment> catchments() {
    return catchments;
  }

  /** {@return the last arrival at each sink} */
  public double[] lastArrivals() {
    return lastArrivals.clone();
  }

  /** Plans are equal if all of their sinks, dividers and figures are. */
  @Override
  public boolean equals(Object other) {
    if (!(other instanceof Plan)) {
      return false;
    }
    Plan plan = (Plan) other;
    return siteCount == plan.siteCount
        && Arrays.equals(figures(), plan.figures())
        && Arrays.equals(sinks, plan.sinks)
        && Arrays.equals(loads, plan.loads)
        && Arrays.equals(lastArrivals, plan.lastArrivals)
        && dividers.equals(plan.dividers)
        && catchments.equals(plan.catchments);
  }

  @Override
  public int hashCode() {
    return Objects.hash(Arrays.hashCode(figures()), Arrays.hashCode(sinks));
  }

  @Override
  public String toString() {
    return "Plan[sinkCount=" + sinks.length + ", totalTime=" + totalTime
        + ", completionTime=" + completionTime + "]";
  }

  PlanHandle handle() {
    return handle;
  }

  int siteCount() {
    return siteCount;
  }

  private double[] figures() {
    return new double[] {
      objectiveValue, totalTime, meanTime, completionTime, sinkCost, unservedSupply
    };
  }
}
