package org.ksink.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.ksink.Analysis;
import org.ksink.Control;
import org.ksink.Diagnostic;
import org.ksink.Divider;
import org.ksink.Flow;
import org.ksink.LimitException;
import org.ksink.Network;
import org.ksink.Plan;
import org.ksink.Solver;
import org.ksink.Table;
import org.ksink.TableReader;
import org.ksink.Tree;
import org.ksink.TreeKind;

class BudgetTest {
  private static final byte[] CSV =
      "position (m),supply,capacity (/s)\n0,5,1\n8,5,\n".getBytes(UTF_8);

  @Test
  void everyLongCallHeedsItsControl() {
    try (Table table = Table.read(CSV);
        Network network = new Network(table, 1)) {
      Plan plan = network.evaluate(Flow.CONFLUENT, new int[] {0});
      for (Consumer<Control> call : List.<Consumer<Control>>of(
          control -> new TableReader().control(control).read(CSV).close(),
          control -> new Tree(network, TreeKind.TAKEOVER, control).close(),
          control -> network.evaluate(Flow.CONFLUENT, new int[] {0}, null, control),
          control -> new Analysis(network, plan, control).close())) {
        Control control = new Control().memoryBudget(1);
        Diagnostic why =
            Diagnostic.of(assertThrows(LimitException.class, () -> call.accept(control))).get();
        call.accept(control.memoryBudget((long) why.value()));
        assertEquals(why.value(), control.memoryBudget());
        assertEquals(1, control.progress());
        control.cancel();
        assertThrows(CancellationException.class, () -> call.accept(control));
      }
      assertEquals(381, table.convertTravel("762m", 0.5));
    }
  }

  @Test
  void errorsNameTheParameterAsJavaDoes() {
    try (Network network = new Network(new double[] {1, 1}, new double[] {8}, new double[] {1}, 1);
        Tree tree = new Tree(network);
        Solver solver = new Solver(tree)) {
      assertStarts("sinkRooms[1]: ", () -> solver.sinkRooms(new double[] {1, -1}));
      assertStarts("maxK: ", () -> solver.solveCurve(0));
      assertStarts(
          "dividers[0]: ", () -> solver.evaluate(new int[] {0, 1}, List.of(new Divider(7, 0))));
    }
  }

  private static void assertStarts(String start, Runnable call) {
    String message = assertThrows(IllegalArgumentException.class, call::run).getMessage();
    assertTrue(message.startsWith(start), message);
  }
}
