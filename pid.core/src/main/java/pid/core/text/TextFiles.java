package pid.core.text;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import pid.core.BadInputException;

/** Opens text files in whatever encoding people saved them. */
public final class TextFiles {
  private static final int SNIFFED_BYTES = 1 << 16;
  private static final int BYTE_ORDER_MARK = 0xFEFF;

  private TextFiles() {}

  /**
   * Opens a file as UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or else as
   * Windows-1252. The first 64 KiB decide. The mark is skipped.
   */
  public static BufferedReader open(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new FileSystemException(file.toString(), null, "it is a folder; name a file");
    }
    InputStream bytes = new BufferedInputStream(stream(file));
    try {
      bytes.mark(SNIFFED_BYTES);
      Charset charset = detect(bytes.readNBytes(SNIFFED_BYTES));
      bytes.reset();
      BufferedReader reader = new BufferedReader(new InputStreamReader(bytes, charset), 1 << 16);
      reader.mark(1);
      if (reader.read() != BYTE_ORDER_MARK) {
        reader.reset();
      }
      return reader;
    } catch (IOException e) {
      bytes.close();
      throw e;
    }
  }

  /**
   * Reads a small file whole, with every line ending as LF.
   *
   * @throws BadInputException if it is unreadable, not text, or longer than the limit
   */
  public static String read(Path file, int maxCharacters) {
    try (Reader reader = open(file)) {
      StringBuilder text = new StringBuilder();
      char[] chunk = new char[8192];
      for (int n = reader.read(chunk); n >= 0; n = reader.read(chunk)) {
        if (text.append(chunk, 0, n).length() > maxCharacters) {
          throw new BadInputException(
              file
                  + ": longer than the limit of "
                  + maxCharacters
                  + " characters; is it the right file?");
        }
      }
      if (text.indexOf("\0") >= 0) {
        throw new BadInputException(file + ": not a text file; save it as plain text");
      }
      return text.toString().replace("\r\n", "\n").replace('\r', '\n');
    } catch (IOException e) {
      throw failure(file, "read", e);
    }
  }

  /** Words an I/O error for the user, as in "a.csv: cannot read: no such file or folder". */
  public static BadInputException failure(Path file, String verb, IOException error) {
    String reason =
        error instanceof FileSystemException known ? known.getReason() : error.getMessage();
    if (error instanceof NoSuchFileException) {
      reason = "no such file or folder; check the path";
    } else if (error instanceof AccessDeniedException) {
      reason = "permission denied";
    }
    return new BadInputException(file + ": cannot " + verb + ": " + reason, error);
  }

  /** A channel's stream seeks to tell what is available, which fails on a pipe. */
  private static InputStream stream(Path file) throws IOException {
    boolean pipe = Files.exists(file) && !Files.isRegularFile(file);
    return pipe ? new java.io.FileInputStream(file.toFile()) : Files.newInputStream(file);
  }

  private static Charset detect(byte[] head) {
    if (head.length >= 4) {
      int first = ByteBuffer.wrap(head).getInt();
      if (first == 0xFFFE0000 || first == BYTE_ORDER_MARK) {
        return Charset.forName(first == BYTE_ORDER_MARK ? "UTF-32BE" : "UTF-32LE");
      }
    }
    int mark = head.length >= 2 ? ByteBuffer.wrap(head).getChar() : 0;
    if (mark == 0xFFFE || mostlyZero(head, 1)) {
      return StandardCharsets.UTF_16LE;
    } else if (mark == BYTE_ORDER_MARK || mostlyZero(head, 0)) {
      return StandardCharsets.UTF_16BE;
    }
    boolean whole = head.length < SNIFFED_BYTES;
    boolean utf8 =
        !StandardCharsets.UTF_8
            .newDecoder()
            .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), whole)
            .isError();
    return utf8 ? StandardCharsets.UTF_8 : Charset.forName("windows-1252");
  }

  /** Latin text in UTF-16 has a zero in every other byte. */
  private static boolean mostlyZero(byte[] head, int offset) {
    int zeros = 0;
    for (int i = offset; i < head.length; i += 2) {
      zeros += head[i] == 0 ? 1 : 0;
    }
    return zeros > head.length / 4;
  }
}
