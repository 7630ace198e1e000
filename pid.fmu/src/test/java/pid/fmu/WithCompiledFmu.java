package pid.fmu;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** For tests that run an FMU. Each must leave no process and no folder behind. */
abstract class WithCompiledFmu {
  @TempDir static Path folder;
  static byte[] library;
  final FmuPlant plant = new FmuPlant();

  @BeforeAll
  static void compile() throws IOException, InterruptedException {
    library = TestFmus.compile(folder);
  }

  @AfterEach
  void leavesNoChildAndNoFolder() {
    List<String> folders =
        ProcessHandle.current()
            .children()
            .flatMap(child -> child.info().arguments().stream())
            .map(arguments -> arguments[arguments.length - 1])
            .toList();
    plant.close();
    assertThat(ProcessHandle.current().children()).isEmpty();
    assertThat(folders).noneMatch(name -> Files.exists(Path.of(name).getParent()));
  }

  static Path file(byte[] description) throws IOException {
    return TestFmus.zip(
        folder.resolve("plant.fmu"),
        Map.of("modelDescription.xml", description, TestFmus.LIBRARY, library));
  }
}
