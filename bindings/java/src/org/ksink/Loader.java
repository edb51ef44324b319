package org.ksink;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Supplier;

/**
 * Loads the native library. Each class loader gets a copy of its own, because the JVM lets only one
 * of them load a given file.
 */
final class Loader {
  private static final String PROPERTY = "ksink.library.path";
  private static final String FILE = System.mapLibraryName("ksink_java");
  private static final String COPY_PREFIX = "ksink-copy-";

  /** A younger copy may belong to a JVM that is about to load it. */
  private static final Duration STALE = Duration.ofMinutes(1);

  private Loader() {}

  /** The JNI functions are private to a release, so a library of any other is refused. */
  static void load(String version, Supplier<String> loadedVersion) {
    if (Platform.is32Bit()) {
      throw new UnsatisfiedLinkError(
          "ksink needs a 64-bit JVM, and this one is 32-bit (" + Platform.name() + "). No library"
              + " can be built for it, so run the program in a 64-bit JVM.");
    }
    String override = System.getProperty(PROPERTY, "");
    String place = override.isEmpty() ? System.getProperty("java.io.tmpdir") : override;
    String platform = Platform.name();
    String resource = "native/" + platform + "/" + FILE;
    if (override.isEmpty() && Loader.class.getResource(resource) == null) {
      throw new UnsatisfiedLinkError(
          "This ksink jar holds no native library for " + platform + ". To build one, run"
              + " `scripts/package java` in ksink's source on such a system, with CMake, a C++20"
              + " compiler and SWIG. Then use that jar, or give the path of its " + FILE
              + " in the system property " + PROPERTY + ".");
    }
    try {
      Path path = Path.of(place).toAbsolutePath();
      if (override.isEmpty()) {
        loadFromJar(resource, path);
      } else {
        System.load((Files.isDirectory(path) ? path.resolve(FILE) : path).toString());
      }
      if (!loadedVersion.get().equals(version)) {
        throw new UnsatisfiedLinkError(
            "its version is " + loadedVersion.get() + ", and the jar's is " + version);
      }
    } catch (IOException | InvalidPathException | UnsatisfiedLinkError cause) {
      Error error =
          new UnsatisfiedLinkError(
              "ksink cannot load its native library from " + place + ": " + cause + ". Put " + FILE
                  + " for " + platform + " (see org/ksink/native in the jar) where programs may"
                  + " run, and give its path in the system property " + PROPERTY + ".");
      error.initCause(cause);
      throw error;
    }
  }

  private static void loadFromJar(String resource, Path folder) throws IOException {
    try (InputStream library = Loader.class.getResourceAsStream(resource)) {
      Path copy = Files.createTempFile(folder, COPY_PREFIX, "-" + FILE);
      try {
        try (OutputStream out = Files.newOutputStream(copy)) {
          library.transferTo(out);
        }
        System.load(copy.toString());
      } finally {
        // Windows refuses while the library is loaded, so there a later run deletes it.
        copy.toFile().delete();
      }
    }
    deleteStaleCopies(folder);
  }

  private static void deleteStaleCopies(Path folder) {
    Instant limit = Instant.now().minus(STALE);
    String pattern = COPY_PREFIX + "*-" + FILE;
    try (DirectoryStream<Path> copies = Files.newDirectoryStream(folder, pattern)) {
      for (Path copy : copies) {
        if (Files.getLastModifiedTime(copy).toInstant().isBefore(limit)) {
          copy.toFile().delete();
        }
      }
    } catch (IOException | DirectoryIteratorException ignored) {
      // Another JVM is tidying up too, or the folder cannot be listed. The library is loaded.
    }
  }
}
