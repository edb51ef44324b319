package org.ksink;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A cleaner that lets go of its class loader.
 *
 * <p>A cleaner's thread holds each action, and an action holds its class and so its loader. If a
 * static field of that loader holds the watched object, none of them can ever be collected, and a
 * redeployed application stays in memory. So the thread gets only JDK classes and a weak reference,
 * and this class keeps the actions alive.
 */
final class Collector {
  private static final Cleaner CLEANER = Cleaner.create();
  private static final Set<Runnable> WAITING = ConcurrentHashMap.newKeySet();
  private static final MethodHandle RUN_REFERENT = runReferent();

  private Collector() {}

  /** Runs the action once: when the result is cleaned, or when the object is unreachable. */
  static Cleaner.Cleanable register(Object watched, Runnable action) {
    Runnable once =
        new Runnable() {
          @Override
          public void run() {
            WAITING.remove(this);
            action.run();
          }
        };
    Cleaner.Cleanable cleanable = CLEANER.register(watched, weakly(once));
    WAITING.add(once);
    Reference.reachabilityFence(watched);
    return cleanable;
  }

  /** Once the loader has gone, the result throws NullPointerException, which a cleaner ignores. */
  private static Runnable weakly(Runnable action) {
    MethodHandle run = RUN_REFERENT.bindTo(new WeakReference<>(action));
    // JDK 17 defines the proxy's class in the thread's context loader, if there is one.
    Thread thread = Thread.currentThread();
    ClassLoader context = thread.getContextClassLoader();
    if (context == null || context == ClassLoader.getSystemClassLoader()) {
      return MethodHandleProxies.asInterfaceInstance(Runnable.class, run);
    }
    thread.setContextClassLoader(null);
    try {
      return MethodHandleProxies.asInterfaceInstance(Runnable.class, run);
    } finally {
      thread.setContextClassLoader(context);
    }
  }

  /** The same as {@code reference -> ((Runnable) reference.get()).run()}. */
  private static MethodHandle runReferent() {
    MethodHandles.Lookup lookup = MethodHandles.publicLookup();
    try {
      MethodHandle get =
          lookup.findVirtual(Reference.class, "get", MethodType.methodType(Object.class));
      return MethodHandles.filterReturnValue(
          get.asType(MethodType.methodType(Runnable.class, Reference.class)),
          lookup.findVirtual(Runnable.class, "run", MethodType.methodType(void.class)));
    } catch (ReflectiveOperationException impossible) {
      throw new AssertionError(impossible);
    }
  }
}
