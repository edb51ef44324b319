package org.ksink.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.ksink.Library;

/** How the library behaves as a guest in a process. */
@Timeout(300)
class HostTest {
  @TempDir Path temporary;

  @Test
  void closedCyclesKeepMemoryFlat() throws Exception {
    assertEquals("flat", run(child("cycle")));
  }

  @Test
  void theCleanerFreesWhatIsDroppedAndBreaksNoRuleOfJni() throws Exception {
    assertEquals("flat", run(child("drop", "-Xcheck:jni")));
  }

  @Test
  void runningOutOfNativeMemoryIsAnException() throws Exception {
    ProcessBuilder starved = child("starve", "-Xms200m", "-Xmx200m");
    starved.environment().put("MALLOC_ARENA_MAX", "1");
    Process process = starved.start();
    try {
      assertEquals("8.0", process.inputReader().readLine());
      long bytes = 1024 * (Child.kilobytes(String.valueOf(process.pid()), "VmSize") + 30_000);
      assertTrue(buildUnder(String.valueOf(bytes), process).startsWith("Out of memory"));
      assertEquals("built", buildUnder("unlimited", process));
    } finally {
      process.destroy();
    }
  }

  @Test
  void twoClassLoadersEachSolve() throws Exception {
    try (URLClassLoader first = Guest.newLoader();
        URLClassLoader second = Guest.newLoader()) {
      for (ClassLoader loader : List.of(first, second, first)) {
        assertEquals(8.0, loader.loadClass(Child.class.getName()).getMethod("solve").invoke(null));
      }
    }
  }

  @Test
  void makingNetworksLeavesTheCollectorFreeToRun() throws Exception {
    assertEquals("0 errors", run(child("busy", "-XX:-UseSerialGC", "-XX:+UseG1GC", "-Xmx128m")));
  }

  @Test
  void redeployingLeavesNoLoaderThreadOrLibrary() throws Exception {
    assertEquals("0 0 0", run(child("redeploy")));
  }

  @Test
  void otherPlatformsAreToldWhatToBuild() throws Exception {
    String mac = run(child("solve", "-Dos.name=Mac OS X", "-Dos.arch=aarch64"));
    assertTrue(mac.contains("for osx-arm64. To build one, run `scripts/package java`"), mac);
    String musl = run(child("musl"));
    assertTrue(musl.contains("no native library for linux-musl-"), musl);
    String narrow = run(child("solve", "-Dos.arch=x86"));
    assertTrue(narrow.contains("needs a 64-bit JVM"), narrow);
  }

  @Test
  void noCopyOfTheLibraryIsLeft() throws Exception {
    // As if a JVM had been killed while it was extracting.
    Path stale = Files.createFile(temporary.resolve("ksink-copy-1-libksink_java.so"));
    Path other = Files.createFile(temporary.resolve("ksink-copy-of-my-table.csv"));
    Files.setLastModifiedTime(stale, FileTime.fromMillis(0));
    Files.setLastModifiedTime(other, FileTime.fromMillis(0));

    Process killed = child("wait").start();
    assertEquals("8.0", run(child("solve")));
    assertEquals("8.0", killed.inputReader().readLine());
    killed.destroyForcibly().waitFor();
    assertArrayEquals(new File[] {other.toFile()}, temporary.toFile().listFiles());
  }

  @Test
  void loadErrorsNameThePathTheCauseAndTheProperty() throws Exception {
    Path absent = temporary.resolve("absent");
    Path text = Files.writeString(temporary.resolve("text.so"), "not a library".repeat(9));
    checkLoadError("-Djava.io.tmpdir=", absent, "NoSuchFileException");
    checkLoadError("-Dksink.library.path=", absent, "Can't load library");
    checkLoadError("-Dksink.library.path=", text, "invalid ELF header");
  }

  @Test
  void thePropertyAvoidsTheTemporaryFolder() throws Exception {
    String platform = System.getProperty("os.arch").equals("amd64") ? "linux-x64" : "linux-arm64";
    Path file = temporary.resolve("libksink_java.so");
    Files.copy(
        Library.class.getResourceAsStream("native/" + platform + "/" + file.getFileName()), file);
    for (Path path : List.of(file, temporary)) {
      String absent = "-Djava.io.tmpdir=" + temporary.resolve("absent");
      assertTrue(run(child("solve", absent, "-Dksink.library.path=" + path)).endsWith("8.0"));
    }
  }

  @Test
  void commaLocaleChangesNothing() throws Exception {
    ProcessBuilder child = child("numbers");
    child.environment().put("LC_ALL", "C");
    String plain = run(child);
    assertTrue(plain.startsWith("false\n47.25\n") && plain.contains("-1.5"), plain);
    child.environment().put("LC_ALL", "de_DE.UTF-8");
    assertEquals(plain.replaceFirst("false", "true"), run(child));
  }

  private static String buildUnder(String limit, Process process) throws Exception {
    run(new ProcessBuilder("prlimit", "--pid=" + process.pid(), "--as=" + limit + ":"));
    process.getOutputStream().write('\n');
    process.getOutputStream().flush();
    return process.inputReader().readLine();
  }

  private void checkLoadError(String option, Path path, String cause) throws Exception {
    String output = run(child("solve", option + path));
    String message = output.lines().filter(line -> line.contains("ksink cannot")).findAny().get();
    for (String words : List.of(path.toString(), cause, "ksink.library.path")) {
      assertTrue(message.contains(words), message);
    }
  }

  /** The heap is fixed and the compiler simple, so that any growth is native memory. */
  private ProcessBuilder child(String program, String... options) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xms32m", "-Xmx32m", "-XX:+AlwaysPreTouch", "-XX:+UseSerialGC"));
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-Djava.io.tmpdir=" + temporary));
    command.addAll(List.of(options));
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(Child.class.getName(), program));
    return new ProcessBuilder(command).redirectErrorStream(true);
  }

  private static String run(ProcessBuilder child) throws Exception {
    Process process = child.start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    process.waitFor();
    return output.trim();
  }
}
