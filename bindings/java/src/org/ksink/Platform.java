package org.ksink;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** The kind of native library that this JVM needs. */
final class Platform {
  private Platform() {}

  /** Named as in the NuGet package, such as linux-x64, linux-musl-x64 or osx-arm64. */
  static String name() {
    String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
    if (system.startsWith("windows")) {
      system = "win";
    } else if (system.startsWith("mac")) {
      system = "osx";
    } else if (system.equals("linux") && runsOnMusl()) {
      system = "linux-musl";
    }
    String processor = System.getProperty("os.arch");
    return system + "-"
        + processor.replaceAll("^(amd64|x86_64)$", "x64").replace("aarch64", "arm64");
  }

  static boolean is32Bit() {
    return System.getProperty("os.arch").matches("x86|i[3-6]86|arm|aarch32")
        || "32".equals(System.getProperty("sun.arch.data.model"));
  }

  /** Asks what this process has loaded, since a system may have both C libraries. */
  private static boolean runsOnMusl() {
    try {
      return Files.readString(Path.of("/proc/self/maps"), StandardCharsets.ISO_8859_1)
          .contains("/ld-musl-");
    } catch (IOException unknown) {
      return false;
    }
  }
}
