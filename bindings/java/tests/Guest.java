package org.ksink.tests;

import java.io.IOException;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.ksink.Control;
import org.ksink.Library;
import org.ksink.Network;
import org.ksink.Plan;
import org.ksink.Solver;
import org.ksink.Tree;

/** Child's programs in which ksink shares its JVM with something else. */
public final class Guest {
  private static volatile Object garbage;

  private Guest() {}

  /** An application that keeps ksink's objects in static fields, and closes none. */
  public static final class Application {
    static final Control CONTROL = new Control();
    static final Tree TREE =
        new Tree(new Network(new double[] {4, 6}, new double[] {1}, new double[] {2}, 1));
    static final Plan PLAN = new Solver(TREE).control(CONTROL).solve(1);

    private Application() {}
  }

  /** The heap is never nearly full, so each error means that the collector was held up. */
  static void countFalseHeapErrors() throws InterruptedException {
    Lanes lanes = new Lanes(200_000);
    AtomicInteger errors = new AtomicInteger();
    for (int i = 0; i < 12; i++) {
      Runnable step = i < 4 ? () -> lanes.network().close() : () -> garbage = new byte[100_000];
      Thread thread = new Thread(() -> repeat(step, errors));
      thread.setDaemon(true);
      thread.start();
    }
    Thread.sleep(2000);
    System.out.println(errors + " errors");
  }

  private static void repeat(Runnable step, AtomicInteger errors) {
    while (true) {
      try {
        step.run();
      } catch (OutOfMemoryError error) {
        errors.incrementAndGet();
      }
    }
  }

  static void countLeftAfterRedeploying() throws Exception {
    int threads = Thread.getAllStackTraces().size();
    List<Reference<ClassLoader>> loaders = new ArrayList<>();
    for (int round = 0; round < 10; round++) {
      loaders.add(deploy());
    }
    String left = "";
    for (int round = 0; round < 200 && !left.equals("0 0 0"); round++) {
      System.gc();
      Thread.sleep(20);
      left =
          loaders.stream().filter(loader -> !loader.refersTo(null)).count()
              + " " + (Thread.getAllStackTraces().size() - threads)
              + " " + Files.readAllLines(Path.of("/proc/self/maps")).stream()
                  .filter(line -> line.contains("ksink_java")).count();
    }
    System.out.println(left);
  }

  /** As a server does it, with the application's loader as the thread's context. */
  private static Reference<ClassLoader> deploy() throws Exception {
    ClassLoader usual = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader loader = newLoader()) {
      Thread.currentThread().setContextClassLoader(loader);
      Class.forName(Application.class.getName(), true, loader);
      return new WeakReference<>(loader);
    } finally {
      Thread.currentThread().setContextClassLoader(usual);
    }
  }

  /** It has its own copy of ksink and of these tests. */
  static URLClassLoader newLoader() {
    URL[] path = {
      Library.class.getProtectionDomain().getCodeSource().getLocation(),
      Guest.class.getProtectionDomain().getCodeSource().getLocation()
    };
    return new URLClassLoader(path, null);
  }

  static void solveAsIfOnMusl() throws IOException {
    Path loader = Path.of(System.getProperty("java.io.tmpdir"), "ld-musl-x86_64.so.1");
    try (FileChannel file = FileChannel.open(Files.writeString(loader, "x"))) {
      ByteBuffer mapped = file.map(FileChannel.MapMode.READ_ONLY, 0, 1);
      System.out.println(Child.solve());
      Reference.reachabilityFence(mapped);
    }
  }
}
