package org.ksink.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.ksink.tests.Support.assertRefused;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ksink.BadTableException;
import org.ksink.Column;
import org.ksink.DecimalMark;
import org.ksink.Flow;
import org.ksink.LimitException;
import org.ksink.Network;
import org.ksink.Quantity;
import org.ksink.SiteStatus;
import org.ksink.Solver;
import org.ksink.Table;
import org.ksink.TableReader;

class TableTest {
  private static final String NAME = "Ærø 津 🌊";

  @Test
  void columnsComeBack() {
    String csv =
        "name,position (km),supply,capacity,status,colour\n"
            + (NAME + ",0,640,1.5,forbidden,red\n")
            + "School,2,30,,,blue\n";
    try (Table table = Table.read(bytes(csv));
        Solver solver = Support.solverOf(new Network(table, 1))) {
      assertEquals(NAME, table.siteName(0));
      assertEquals("km", table.unit(Column.POSITION));
      assertTrue(table.hasColumn(Column.STATUS));
      assertFalse(table.hasColumn(Column.LON));
      assertArrayEquals(new double[] {2, Double.NaN}, table.values(Column.LENGTH));
      assertArrayEquals(
          new SiteStatus[] {SiteStatus.FORBIDDEN, SiteStatus.CANDIDATE}, table.siteStatuses());
      assertTrue(table.notes().get(0).contains("colour"));
      assertArrayEquals(new int[] {1}, solver.solve(1).sinks());
      assertThrows(IllegalArgumentException.class, () -> table.values(Column.LON));
      assertThrows(IndexOutOfBoundsException.class, () -> table.siteName(2));
    }
  }

  @Test
  void optionsReachTheReader() {
    TableReader reader =
        new TableReader().header(Column.SUPPLY, NAME).capacity(3).decimalMark(DecimalMark.COMMA);
    try (Table table = reader.read(bytes("position;" + NAME + "\n0;1,234\n5;7\n"))) {
      assertArrayEquals(new double[] {1.234, 7}, table.values(Column.SUPPLY));
      assertEquals(3, table.values(Column.CAPACITY)[0]);
    }
  }

  @Test
  void unitsAndLayoutsReachTheReader() {
    String csv =
        "route,position,supply (thousands),lanes,Status\n"
            + "Col,0,9,1,Town\nCôte,0,0.5,2,Town\nCôte,600,2,,City\n";
    TableReader reader =
        new TableReader()
            .encoding("latin1")
            .addFilter("route", "côte")
            .ignoreHeader("Status")
            .unit(Column.POSITION, "m")
            .unit(Column.TRAVEL_TIME, "min")
            .capacity(1200, "veh/h/lane")
            .occupancy(2.5)
            .capacityScale(0.5);
    try (Table table = reader.read(csv.getBytes(StandardCharsets.ISO_8859_1));
        Network network = new Network(table, 1 / table.convert(Quantity.SPEED, "36km/h"))) {
      assertArrayEquals(new double[] {0.5, 2}, table.values(Column.SUPPLY));
      assertArrayEquals(new double[] {500, 2000}, table.convertedValues(Column.SUPPLY));
      assertEquals(50, table.convertedValues(Column.CAPACITY)[0]);
      assertEquals("people/min", table.convertedUnit(Column.CAPACITY));
      assertEquals("min", table.timeUnit());
      assertEquals(90, table.convert(Quantity.TIME, "1h30min"));
      assertEquals("", table.speedWarning(1.0 / 600));
      assertTrue(table.speedWarning(1).startsWith("Warning: "));
      assertEquals(11, network.evaluate(Flow.CONFLUENT, new int[] {1}).completionTime(), 1e-9);
      assertRefused(
          IllegalArgumentException.class, "1h30min", () -> table.convert(Quantity.TIME, "1:30"));
    }
  }

  @Test
  void errorsNameTheSourceAndThePlace(@TempDir Path folder) throws IOException {
    byte[] bad = bytes("position,supply,capacity\n0,1,-2\n1,1,\n");
    assertRefused(
        BadTableException.class,
        NAME + ", line 2",
        () -> new TableReader().sourceName(NAME).read(bad));
    Path file = Files.write(folder.resolve("coast.csv"), bad);
    assertRefused(BadTableException.class, "coast.csv, line 2", () -> Table.read(file));
    assertThrows(BadTableException.class, () -> Table.read(new byte[0]));
    assertThrows(IOException.class, () -> Table.read(folder.resolve("absent.csv")));
    assertRefused(
        IllegalArgumentException.class,
        "NUL",
        () -> new TableReader().header(Column.SUPPLY, "supply\0 2").read(bad));
  }

  @Test
  void fileBeyondTheLibrarysLimitIsRefusedUnread(@TempDir Path folder) throws IOException {
    Matcher limit =
        Pattern.compile("kMaxBytes = ([0-9']+)")
            .matcher(Files.readString(Support.ROOT.resolve("libksink/table/limits.hpp")));
    assertTrue(limit.find());
    Path file = folder.resolve("huge.csv");
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(3_000_000_000L);
    }
    assertRefused(
        LimitException.class, " " + limit.group(1).replace("'", "") + " ", () -> Table.read(file));
  }

  private static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }
}
