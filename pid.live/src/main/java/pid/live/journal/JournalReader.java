package pid.live.journal;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import pid.core.BadInputException;
import pid.core.text.Json;

/** Reads a journal as it was written, or as an editor saved it since. */
final class JournalReader {
  private static final int LONGEST_LINE = 4 << 20;
  private static final String OPENING = "{\"journal\":\"pid\"";

  private final Path name;
  private final Contents contents;
  private Charset charset = StandardCharsets.ISO_8859_1;
  private int width = 1;
  private long end;
  private boolean terminated = true;
  private int torn;

  JournalReader(Path name) {
    this.name = name;
    this.contents = new Contents(name);
  }

  /** Returns the entries, but for a last one that was cut off. */
  Contents read(InputStream source) throws IOException {
    InputStream bytes = new BufferedInputStream(source);
    detectEncoding(bytes);
    Reader text = new BufferedReader(new InputStreamReader(bytes, charset));
    int number = 0;
    for (String line = next(text); !line.isEmpty(); line = next(text)) {
      number++;
      boolean blank = line.trim().isEmpty();
      if (torn > 0 && !blank) {
        throw damaged(torn, "the entry is incomplete");
      } else if (torn == 0 && (blank ? isWhole(line) : take(line, number))) {
        end += (long) width * line.length();
        terminated = isWhole(line);
      }
    }
    return contents;
  }

  /** Returns the number of the line that was cut off, or 0. */
  int torn() {
    return torn;
  }

  /** Returns the offset at which the next entry belongs. */
  long end() {
    return end;
  }

  /** Returns the bytes that continue this file with these lines, which are ASCII. */
  byte[] continuation(String lines) {
    return ((terminated ? "" : "\n") + lines).getBytes(charset);
  }

  /** Notes that a continuation has been written. */
  void advance(int bytes) {
    end += bytes;
    terminated = true;
  }

  private boolean take(String line, int number) {
    String json = line.trim();
    Map<String, Object> entry;
    try {
      entry =
          Json.read(width > 1 ? json : new String(json.getBytes(charset), StandardCharsets.UTF_8));
    } catch (IllegalArgumentException e) {
      if (!contents.hasHeader() && !json.startsWith(OPENING) && !OPENING.startsWith(json)) {
        throw Contents.notAJournal(name);
      } else if (isWhole(line) && (!json.startsWith("{") || json.endsWith("}"))) {
        throw damaged(number, "it is not valid JSON");
      }
      torn = number;
      return false;
    }
    try {
      contents.apply(entry);
      return true;
    } catch (IllegalArgumentException | DateTimeException e) {
      throw damaged(number, String.valueOf(e.getMessage()));
    }
  }

  /** Single bytes are read as Latin-1, so that a count of characters is always an offset. */
  private void detectEncoding(InputStream bytes) throws IOException {
    for (String candidate : List.of("UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE", "UTF-8")) {
      Charset encoding = Charset.forName(candidate);
      for (String start : List.of("\uFEFF{", "{\"")) {
        byte[] expected = start.getBytes(encoding);
        bytes.mark(expected.length);
        boolean found = Arrays.equals(bytes.readNBytes(expected.length), expected);
        bytes.reset();
        if (found) {
          width = "{".getBytes(encoding).length;
          charset = width > 1 ? encoding : charset;
          end = start.endsWith("{") ? expected.length - width : 0;
          bytes.skipNBytes(end);
          return;
        }
      }
    }
  }

  /** Returns a line with its ending, or nothing at the end of the file. */
  private String next(Reader text) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int c = text.read(); c >= 0; c = text.read()) {
      line.append((char) c);
      if (c == '\r') {
        text.mark(1);
        if (text.read() == '\n') {
          line.append('\n');
        } else {
          text.reset();
        }
      }
      if (c == '\n' || c == '\r') {
        break;
      } else if (line.length() > LONGEST_LINE) {
        throw new BadInputException(
            name + ": a line is longer than the limit of 4 MiB; is it the right file?");
      }
    }
    return line.toString();
  }

  private static boolean isWhole(String line) {
    return line.endsWith("\n") || line.endsWith("\r");
  }

  private BadInputException damaged(int line, String cause) {
    return new BadInputException(
        "%s:%s: the journal is damaged: %s. Mend that line, or bring back a copy; the file was not changed"
            .formatted(name, line, cause));
  }
}
