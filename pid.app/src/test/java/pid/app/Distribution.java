package pid.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The archive that this build made, as a user unpacks it. */
final class Distribution {
  static final Path TARGET = Pid.ROOT.resolve("pid.app/target");

  private Distribution() {}

  /** Unpacks the workbench into a folder with a space in its name, and returns that. */
  static Path unpack(Path parent) throws IOException {
    String archive = "pid-" + System.getProperty("pid.version") + ".tar.gz";
    return untar(TARGET.resolve(archive), parent.resolve("my tools"));
  }

  /** Runs a start script, with none of the checkout's settings. */
  static Pid pid(Path script, Path folder) {
    return Pid.in(folder)
        .through(script)
        .env("PID_HOME", "")
        .env("PID_LIB", "")
        .env("PID_PLUGINS", "")
        .env("PID_CACHE", folder.resolve("cache").toString());
  }

  static Path untar(Path archive, Path folder) throws IOException {
    Files.createDirectories(folder);
    Pid.Run tar = Pid.in(folder).through("tar").run("xzf", archive, "--strip-components=1");
    assertThat(tar.status()).as(tar.err()).isZero();
    return folder;
  }
}
