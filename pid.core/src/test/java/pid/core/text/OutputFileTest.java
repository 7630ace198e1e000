package pid.core.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pid.core.BadInputException;

class OutputFileTest {
  @TempDir Path folder;

  @Test
  void keepsTheOldFileUntilCommitted() throws IOException {
    Path path = Files.writeString(folder.resolve("out.csv"), "old");
    try (OutputFile file = OutputFile.create(path)) {
      file.append("half");
    }
    assertThat(path).hasContent("old");

    try (OutputFile file = OutputFile.create(path)) {
      file.append("new");
      file.commit();
    }
    assertThat(path).hasContent("new");
    assertThat(folder.toFile().list()).containsExactly("out.csv");
  }

  @Test
  void refusesABadPathAtOnce() {
    assertThatThrownBy(() -> OutputFile.create(folder.resolve("none/out.csv")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("cannot write: no such file or folder");
  }
}
