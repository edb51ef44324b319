package org.ksink.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.ksink.tests.Support.assertClose;
import static org.ksink.tests.Support.assertRefused;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.ksink.Analysis;
import org.ksink.Flow;
import org.ksink.InfeasibleException;
import org.ksink.Move;
import org.ksink.Network;
import org.ksink.Objective;
import org.ksink.Plan;
import org.ksink.PrecisionException;
import org.ksink.Solver;
import org.ksink.Table;
import org.ksink.TableReader;

/** Twelve people leave a town at 2 a unit of time, for three schools of 4 places each. */
class ZonesTest {
  private static Network town() {
    return new Network(
        new double[] {12, 0, 0, 0}, new double[] {1, 1, 1}, new double[] {2, 2, 2}, 1);
  }

  private static Solver schools() {
    return Support.solverOf(town()).flow(Flow.NON_CONFLUENT).sinkRooms(new double[] {0, 4, 4, 4});
  }

  @Test
  void anAnalysisFollowsZonesAndEntryTimes() {
    Plan plan;
    try (Solver solver = schools()) {
      assertClose(60, solver.solve(3).totalTime());
      plan = solver.entryTimes(new double[] {0, 1, 0, 0}).solve(3);
      assertClose(60, solver.clearEntryTimes().solve(3).totalTime());
      assertEquals(0, solver.clearSinkRooms().solve(3).totalTime());
    }
    assertClose(64, plan.totalTime());
    assertArrayEquals(new double[] {8, 6, 5}, plan.lastArrivals(), 1e-9);
    try (Network network = town();
        Analysis analysis = new Analysis(network, plan)) {
      assertEquals(
          List.of(new Move(0, 1, 4), new Move(0, 2, 4), new Move(0, 3, 4)), analysis.moves());
      assertClose(8, analysis.percentile(100));
    }
  }

  @Test
  void supplyLostInTheRoundingOfTheTotalIsRefused() {
    double[] ones = {1, 1};
    double[] supply = {1e20, 1e-9, 1};
    try (Solver solver = Support.solverOf(new Network(supply, ones, ones, 1))) {
      solver.entryTimes(new double[] {1, 1, 1});
      assertRefused(PrecisionException.class, "site 1", () -> solver.solve(2));
    }
  }

  @Test
  void tooFewSinksLeaveSomeUnserved() {
    try (Solver solver = schools()) {
      InfeasibleException refusal = assertThrows(InfeasibleException.class, () -> solver.solve(2));
      assertEquals(OptionalInt.of(3), refusal.fewestSinks());
      assertClose(8, solver.evaluate(new int[] {2}).unservedSupply());
      assertClose(4, solver.objective(Objective.UNSERVED).solve(2).unservedSupply());
    }
  }

  @Test
  void maxTravelAndGroupsNarrowTheChoice() {
    try (Solver solver = schools().objective(Objective.UNSERVED)) {
      assertEquals(2, solver.maxTravelTime(2).maxTravelTime());
      assertClose(4, solver.solve(3).unservedSupply());
      assertEquals(5, solver.maxTravelTime(Double.POSITIVE_INFINITY).group(5).group());
      assertClose(2, solver.solve(3).unservedSupply());
    }
  }

  /** One a unit of time sets off from 5 to 17, which is too few to queue. */
  @Test
  void aDepartureSpreadsTheArrivals() {
    try (Solver solver = schools().startDelays(new double[] {3, 0, 0, 0});
        Network network = town()) {
      Plan plan = solver.departure(new double[] {2, 14}, new double[] {0, 1}).solve(3);
      assertClose(12 * (11 + 2), plan.totalTime());
      try (Analysis analysis = new Analysis(network, plan)) {
        assertClose(6, analysis.departedBy(11));
        assertClose(20, analysis.percentile(100));
      }
      assertClose(3 + 1 + 400 + 3, solver.rayleighDeparture(1, 100).solve(3).completionTime());
      assertRefused(
          IllegalArgumentException.class,
          "point 2 of 2",
          () -> solver.departure(new double[] {0, 1}, new double[] {0, 0.5}));
      assertRefused(
          IllegalArgumentException.class,
          "shares",
          () -> solver.departure(new double[2], new double[1]));
      assertClose(60 + 12 * 3, solver.clearDeparture().solve(3).totalTime());
      assertClose(60, solver.clearStartDelays().solve(3).totalTime());
    }
  }

  @Test
  void badValuesNameTheirPlace() {
    try (Solver solver = schools()) {
      Class<IllegalArgumentException> type = IllegalArgumentException.class;
      assertRefused(type, "sinkRooms[2]", () -> solver.sinkRooms(new double[] {1, 1, -1, 1}));
      assertRefused(type, "entryTimes", () -> solver.entryTimes(new double[3]));
      assertRefused(type, "group", () -> solver.group(Double.NaN));
      assertRefused(type, "maxTravelTime", () -> solver.maxTravelTime(-1));
      assertClose(60, solver.solve(3).totalTime());
    }
  }

  @Test
  void aTableHasDelaysAndTheRoad() {
    String text = "position,supply,capacity,start_delay,road_shape\n0,1,1,7,\"a, b\"\n1,0,,,\n";
    try (Table table = Table.read(text.getBytes(StandardCharsets.UTF_8));
        Solver solver = Support.solverOf(new Network(table, 1))) {
      assertEquals(List.of("a, b", ""), List.of(table.roadShape(0), table.roadShape(1)));
      assertClose(7, solver.solve(1).totalTime());
    }
  }

  @Test
  void readerFillsEmptyRooms() {
    byte[] bytes =
        "position,supply,capacity,sink_room\n0,12,2,0\n1,0,2,\n2,0,2,4\n3,0,,\n"
            .getBytes(StandardCharsets.UTF_8);
    try (Table table = new TableReader().sinkRoom("4").read(bytes);
        Solver solver = Support.solverOf(new Network(table, 1))) {
      assertClose(60, solver.flow(Flow.NON_CONFLUENT).solveFewest().totalTime());
    }
  }
}
