package pid.ui.shell;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import pid.core.BadInputException;

/** Keeps a command from writing over another of its own files. */
final class FileClashes {
  private FileClashes() {}

  /** Refuses a command line that names one file twice. Devices and pipes may be shared. */
  static void refuse(CommandSpec command) {
    Map<Path, String> seen = new LinkedHashMap<>();
    for (ArgSpec argument : command.args()) {
      String name =
          argument instanceof OptionSpec option ? option.longestName() : argument.paramLabel();
      for (Path file : files(argument)) {
        seen.forEach(
            (other, earlier) -> {
              if (isSame(file, other)) {
                throw new BadInputException(
                    earlier.equals(name)
                        ? file + ": it is given twice; leave one out"
                        : "%s: %s and %s name the same file, so one would replace the other; name another"
                            .formatted(file, earlier, name));
              }
            });
        seen.put(file, name);
      }
    }
  }

  private static List<Path> files(ArgSpec argument) {
    if (argument.stringValues().isEmpty()) {
      return List.of();
    }
    Object value = argument.getValue();
    Stream<?> values = value instanceof List<?> several ? several.stream() : Stream.of(value);
    return values.filter(Path.class::isInstance).map(Path.class::cast).toList();
  }

  private static boolean isSame(Path one, Path other) {
    try {
      return Files.isSameFile(one, other) && (Files.isRegularFile(one) || !Files.exists(one));
    } catch (IOException missing) {
      return one.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
    }
  }
}
