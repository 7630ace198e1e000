package pid.ui.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.channels.Channels;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class OutputTest {
  private final ByteArrayOutputStream screen = new ByteArrayOutputStream();

  @Test
  void aJobThatIsCancelledWhileItWritesLeavesTheStreamOpen() throws Exception {
    CompletableFuture<Void> writing = new CompletableFuture<>();
    CompletableFuture<Void> cancelled = new CompletableFuture<>();
    PrintStream slow =
        asInGogo(
            new OutputStream() {
              @Override
              public void write(int character) {
                writing.complete(null);
                cancelled.join();
                screen.write(character);
              }
            });
    CompletableFuture<Boolean> stillInterrupted = new CompletableFuture<>();
    Output output = new Output(slow, slow);
    Thread job =
        new Thread(
            () -> {
              output.message("trial 1");
              stillInterrupted.complete(Thread.interrupted());
            });
    job.start();
    writing.get();
    job.interrupt();
    cancelled.complete(null);
    job.join();
    output.message("restored");

    assertThat(screen.toString(UTF_8)).isEqualTo("trial 1\nrestored\n");
    assertThat(stillInterrupted).isCompletedWithValue(true);
  }

  @Test
  void anInterruptedCommandStillPrints() {
    PrintStream stream = asInGogo(screen);
    try {
      Thread.currentThread().interrupt();
      new Output(stream, stream).result("best so far");
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(screen.toString(UTF_8)).isEqualTo("best so far");
  }

  @Test
  void aClosedStreamEndsTheCommand() {
    PrintStream stream = asInGogo(screen);
    stream.close();
    assertThatThrownBy(() -> new Output(stream, stream).result("row"))
        .isInstanceOf(Output.Lost.class);
  }

  private static PrintStream asInGogo(OutputStream terminal) {
    return new PrintStream(Channels.newOutputStream(Channels.newChannel(terminal)), true, UTF_8);
  }
}
