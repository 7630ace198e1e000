package pid.core.ident;

import java.nio.file.Path;
import org.osgi.annotation.versioning.ProviderType;
import pid.core.BadInputException;

/** The service that reads logs as historians, spreadsheets and serial monitors save them. */
@ProviderType
public interface LogReader {
  /**
   * Reads at least two rows.
   *
   * @throws BadInputException if the file is unreadable, too large, or open to two readings
   */
  Recording read(Path file, LogOptions options);
}
