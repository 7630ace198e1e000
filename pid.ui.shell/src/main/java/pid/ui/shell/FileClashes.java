package pid.ui.shell;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import pid.core.BadInputException;

/** Keeps a command from writing over another of its own files. */
final class FileClashes {
  private FileClashes() {}

  /** Refuses a command line that names one file twice. Devices and pipes may be shared. */
  static void refuse(CommandSpec command) {
    Map<String, Path> seen = new LinkedHashMap<>();
    for (ArgSpec argument : command.args()) {
      if (!argument.stringValues().isEmpty() && argument.<Object>getValue() instanceof Path file) {
        String name =
            argument instanceof OptionSpec option ? option.longestName() : argument.paramLabel();
        seen.forEach(
            (earlier, other) -> {
              if (isSame(file, other)) {
                throw new BadInputException(
                    "%s: %s and %s name the same file, so one would replace the other; name another"
                        .formatted(file, earlier, name));
              }
            });
        seen.put(name, file);
      }
    }
  }

  private static boolean isSame(Path one, Path other) {
    try {
      return Files.isSameFile(one, other) && (Files.isRegularFile(one) || !Files.exists(one));
    } catch (IOException missing) {
      return one.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
    }
  }
}
