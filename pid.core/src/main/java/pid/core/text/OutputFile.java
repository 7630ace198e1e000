package pid.core.text;

import java.io.BufferedWriter;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;
import pid.core.BadInputException;

/**
 * A UTF-8 file that appears whole or not at all. Open it before long work, so that a bad path is
 * refused early.
 *
 * <pre>{@code
 * try (OutputFile file = OutputFile.create(path)) {
 *   file.append(text);
 *   file.commit();
 * }
 * }</pre>
 *
 * <p>Every method throws {@link BadInputException} when the file cannot be written.
 */
public final class OutputFile implements AutoCloseable {
  private final Path shownAs;
  private final Path target;
  private final Path draft;
  private final Writer writer;

  private OutputFile(Path file) throws IOException {
    shownAs = file;
    if (Files.isDirectory(file)) {
      throw new FileSystemException(file.toString(), null, "it is a folder; name a file");
    }
    // Renaming over a device or a pipe would replace it, so those are written in place.
    boolean inPlace = Files.exists(file) && !Files.isRegularFile(file);
    target = Files.isRegularFile(file) ? file.toRealPath() : file;
    draft = inPlace ? target : createDraft(target);
    // Unlike a channel, this stream survives the interrupt that cancels a run.
    writer =
        new BufferedWriter(
            new OutputStreamWriter(new FileOutputStream(draft.toFile()), StandardCharsets.UTF_8));
  }

  public static OutputFile create(Path file) {
    try {
      return new OutputFile(file);
    } catch (IOException e) {
      throw TextFiles.failure(file, "write", e);
    }
  }

  public void append(CharSequence text) {
    try {
      writer.append(text);
    } catch (IOException e) {
      throw TextFiles.failure(shownAs, "write", e);
    }
  }

  /** Puts the finished file in place. */
  public void commit() {
    try {
      writer.close();
      if (!draft.equals(target)) {
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      throw TextFiles.failure(shownAs, "write", e);
    }
  }

  /** Discards whatever was not committed. */
  @Override
  public void close() {
    try {
      try {
        writer.close();
      } finally {
        if (!draft.equals(target)) {
          Files.deleteIfExists(draft);
        }
      }
    } catch (IOException e) {
      throw TextFiles.failure(shownAs, "write", e);
    }
  }

  private static Path createDraft(Path target) throws IOException {
    boolean replacing = Files.exists(target);
    if (replacing && !Files.isWritable(target)) {
      throw new AccessDeniedException(target.toString());
    }
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path draft = Files.createFile(target.resolveSibling(".pid-" + unique + ".tmp"));
    if (replacing && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
      Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
    }
    return draft;
  }
}
