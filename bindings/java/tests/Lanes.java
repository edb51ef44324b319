package org.ksink.tests;

import java.util.Random;
import org.ksink.Flow;
import org.ksink.Network;
import org.ksink.Objective;
import org.ksink.Plan;
import org.ksink.Solver;
import org.ksink.Tree;

/** The lanes family of the benchmarks: a road whose number of lanes changes now and then. */
final class Lanes {
  final double[] supply;
  final double[] length;
  final double[] capacity;

  Lanes(int sites) {
    Random random = new Random(sites);
    supply = random.doubles(sites, 1, 100).toArray();
    length = random.doubles(sites - 1, 1, 19).toArray();
    capacity = new double[sites - 1];
    int lanes = 2;
    for (int edge = 0; edge < capacity.length; edge++) {
      lanes = random.nextDouble() < 0.02 ? random.nextInt(1, 5) : lanes;
      capacity[edge] = 3 * lanes;
    }
  }

  Network network() {
    return new Network(supply, length, capacity, 1);
  }

  Plan solve(int k, Flow flow, Objective objective) {
    try (Network network = network();
        Tree tree = new Tree(network);
        Solver solver = new Solver(tree)) {
      return solver.flow(flow).objective(objective).solve(k);
    }
  }
}
