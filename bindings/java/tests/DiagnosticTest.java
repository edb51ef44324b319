package org.ksink.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.ksink.Column;
import org.ksink.Diagnostic;
import org.ksink.InfeasibleException;
import org.ksink.Network;
import org.ksink.Reason;
import org.ksink.Severity;
import org.ksink.Solver;
import org.ksink.Table;
import org.ksink.Tree;

class DiagnosticTest {
  @Test
  void aHostCanApplyARemedy() {
    try (Network network = new Network(new double[] {1, 1}, new double[] {8}, new double[] {1}, 1);
        Tree tree = new Tree(network);
        Solver solver = new Solver(tree)) {
      solver.maxTravelTime(5);
      Diagnostic why =
          Diagnostic.of(assertThrows(InfeasibleException.class, () -> solver.solve(1))).get();
      assertEquals(Reason.MAX_TRAVEL, why.reason());
      assertEquals(List.of(8.0, 5.0), List.of(why.value(), why.limit()));
      assertEquals(
          List.of(
              List.of(new Diagnostic.Change("k", 2, "")),
              List.of(new Diagnostic.Change("max_travel_time", 8, ""))),
          why.remedies());
      solver.maxTravelTime(why.remedies().get(1).get(0).value());
      assertEquals(9, solver.solve(1).completionTime());
    }
  }

  @Test
  void theJdksExceptionsHaveARecordToo() {
    IllegalArgumentException thrown = assertThrows(
        IllegalArgumentException.class,
        () -> new Network(new double[] {1, -1}, new double[] {8}, new double[] {1}, 1));
    Diagnostic why = Diagnostic.of(thrown).get();
    assertEquals(IllegalArgumentException.class, thrown.getClass());
    assertEquals(Reason.BAD_VALUE, why.reason());
    assertEquals(why.argument() + "[" + why.index() + "]: " + why.cause(), thrown.getMessage());
    assertEquals(Optional.empty(), Diagnostic.of(new IllegalArgumentException()));
  }

  @Test
  void aNoteHasItsSeverityAndPlace() {
    byte[] bytes = "position,supply (people),capacity (veh/h)\n0,1,90\n1,1,\n".getBytes(UTF_8);
    try (Table table = Table.read(bytes)) {
      Diagnostic note = table.diagnostics().get(0);
      assertEquals(Severity.WARNING, note.severity());
      assertEquals(1, note.line());
      assertEquals(Optional.of(Column.CAPACITY), note.column());
      assertEquals("occupancy", note.remedies().get(0).get(0).option());
    }
  }
}
