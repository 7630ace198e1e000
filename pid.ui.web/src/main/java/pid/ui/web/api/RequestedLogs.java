package pid.ui.web.api;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import pid.core.BadInputException;
import pid.core.ident.LogOptions;
import pid.core.ident.LogOptions.Hint;
import pid.core.ident.LogReader;
import pid.core.ident.Recording;
import pid.core.ident.Role;
import pid.core.ident.Signal;
import pid.ui.web.files.ServedFolder;
import pid.ui.web.files.Uploads;
import pid.ui.web.http.Fields;

/** Reads the logs that a request names, with its choice of columns and its hints. */
record RequestedLogs(LogReader reader, ServedFolder folder, Uploads uploads) {
  Recording read(Fields request, LogOptions roles) {
    Recording log = reader.read(files(request), options(request, roles));
    return new Recording(
        withoutLocation(log.source()),
        log.columns(),
        log.inputBefore(),
        log.inputPeriod(),
        log.notes().stream().map(this::withoutLocation).toList(),
        log.warnings().stream().map(this::withoutLocation).toList(),
        log.otherInputs());
  }

  List<Signal> signals(Fields request) {
    return reader.signals(files(request), options(request, LogOptions.needing()));
  }

  /** Returns a message in which files go by the names that the page has for them. */
  String withoutLocation(String message) {
    return uploads.withoutLocation(message).replace(folder.root() + File.separator, "");
  }

  private List<Path> files(Fields request) {
    List<String> names = request.texts("files");
    if (names.isEmpty()) {
      throw new BadInputException("no log is chosen");
    }
    return names.stream().map(this::file).toList();
  }

  private Path file(String name) {
    return Uploads.isUpload(name)
        ? uploads.find(name)
        : folder.resolve(name, ServedFolder.Kind.LOG);
  }

  private static LogOptions options(Fields request, LogOptions roles) {
    LogOptions options = roles;
    for (Role role : Role.values()) {
      Optional<String> column = request.find(role.toString());
      options = column.isPresent() ? options.column(role, column.get()) : options;
    }
    for (Hint hint : Hint.values()) {
      Optional<String> value = request.find(hint.name().toLowerCase(Locale.ROOT));
      options = value.isPresent() ? options.hint(hint, value.get()) : options;
    }
    return options;
  }
}
