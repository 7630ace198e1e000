package pid.ui.web.api;

import static pid.workbench.Documents.object;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import pid.core.BadInputException;
import pid.core.Gains;
import pid.core.tuning.NetworkStudy;
import pid.core.tuning.Problem;
import pid.ui.web.http.Fields;
import pid.workbench.explore.ProblemEditor;
import pid.workbench.export.CompositeDesign;
import pid.workbench.export.NetworkDesign;
import pid.workbench.export.Notation;

/** The search of several loops or of a schedule, in the background. It has no slider. */
final class JointRun implements PageRun {
  private final PageServices services;
  private final ProblemEditor file;
  private final AtomicInteger trials = new AtomicInteger();
  private final CompletableFuture<JointAnswer> answer;
  private @Nullable Thread searching;

  /** Starts at once. */
  JointRun(PageServices services, ProblemEditor file) {
    this.services = services;
    this.file = file;
    Problem problem = file.problem();
    answer =
        CompletableFuture.supplyAsync(
            () -> problem.hasSchedule() ? schedule(problem) : network(problem), this::start);
  }

  @Override
  public synchronized void cancel() {
    if (searching != null) {
      searching.interrupt();
    }
  }

  @Override
  public Map<String, Object> progress(Fields request) {
    boolean done = answer.isDone();
    Map<String, Object> position = object("text", file.text(), "waiting", !done);
    if (done) {
      try {
        position.putAll(
            object("result", object("evaluations", answer.join().evaluations()), "sections", true));
      } catch (CompletionException e) {
        position.put(
            "failure", String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage()));
      }
    }
    return object("positions", List.of(position), "trial", trials.get());
  }

  @Override
  public String report(Fields request) {
    return finished().report();
  }

  /**
   * Returns the blocks to show, the tuned gains of each part, and what is wrong with typed ones.
   */
  Map<String, Object> sections(Fields request) {
    JointAnswer found = finished();
    Optional<List<Gains>> typed = typed(request);
    JsonSections sections = new JsonSections();
    found.addTo(sections, typed);
    List<Map<String, Object>> parts = new ArrayList<>();
    found
        .design()
        .map(CompositeDesign::parts)
        .orElse(Map.of())
        .forEach((name, part) -> parts.add(object("name", name, "gains", part.gains())));
    return object(
        "blocks",
        sections.blocks(),
        "parts",
        parts,
        "loops",
        found instanceof NetworkAnswer,
        "warnings",
        typed.map(gains -> found.design(gains).warnings()).orElse(List.of()));
  }

  @Override
  public Map<String, Object> export(Fields request, Notation notation) {
    CompositeDesign design = typed(request).map(finished()::design).orElseGet(this::tuned);
    return design instanceof NetworkDesign network && request.find("loop").isPresent()
        ? Exports.json(services.exporter().export(network, request.text("loop"), notation))
        : Exports.json(services.exporter().export(design, notation));
  }

  /** Reads gains by the name of each part. A gain that is left out is the tuned one. */
  private Optional<List<Gains>> typed(Fields request) {
    Fields typed = request.object("typed");
    if (typed.members().isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        tuned().parts().entrySet().stream()
            .map(part -> Untrusted.gains(typed.object(part.getKey()), part.getValue().gains()))
            .toList());
  }

  private CompositeDesign tuned() {
    return finished().design().orElseThrow(() -> new BadInputException("this search has no gains"));
  }

  private JointAnswer network(Problem problem) {
    NetworkStudy study = services.tuner().network(problem);
    return new NetworkAnswer(services, study, study.tune(trial -> trials.incrementAndGet()));
  }

  private JointAnswer schedule(Problem problem) {
    return new ScheduleAnswer(
        services, services.tuner().schedule(problem).tune(trial -> trials.incrementAndGet()));
  }

  private synchronized void start(Runnable search) {
    searching = new Thread(search, "pid-page-search");
    searching.setDaemon(true);
    searching.start();
  }

  private JointAnswer finished() {
    if (!answer.isDone() || answer.isCompletedExceptionally()) {
      throw new BadInputException("this search has no answer");
    }
    return answer.join();
  }
}
