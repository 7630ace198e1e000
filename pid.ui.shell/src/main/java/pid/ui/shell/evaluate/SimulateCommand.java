package pid.ui.shell.evaluate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import pid.core.BadInputException;
import pid.core.Gains;
import pid.core.linear.Margins;
import pid.core.loop.Controller;
import pid.core.loop.Experiment;
import pid.core.loop.Outcome;
import pid.core.loop.Performance;
import pid.core.loop.Response;
import pid.core.network.LoopReview;
import pid.core.network.NetworkReview;
import pid.core.tuning.NetworkStudy;
import pid.core.tuning.Problem;
import pid.core.tuning.ScheduleStudy;
import pid.core.tuning.SetpointSweep;
import pid.core.tuning.Study;
import pid.ui.shell.Decimals;
import pid.ui.shell.GainsOptions;
import pid.ui.shell.Invocation;
import pid.ui.shell.JsonOption;
import pid.ui.shell.LoopText;
import pid.ui.shell.PidCommand;
import pid.ui.shell.ProblemArgument;
import pid.ui.shell.SingleLoop;
import pid.ui.shell.TextTable;
import pid.ui.shell.Verb;
import pid.ui.shell.network.LoopGainsOptions;
import pid.ui.shell.network.NetworkCommands;
import pid.ui.shell.plot.TerminalPlot;
import pid.ui.shell.schedule.ScheduleText;
import pid.workbench.Documents;

/** Prints a response. */
@Component(service = Verb.class)
@PidCommand(function = "simulate")
@Command(
    description = {
      "Print the response under given gains, as CSV, and its figures on stderr.",
      "With uncertain parameters, it is that of the scenario which costs most."
    },
    footer = "  pid simulate examples/sine.toml --kp 8 --ki 8 --kd 8 > response.csv")
public final class SimulateCommand extends Verb {
  private static final int MOST_SAMPLES = 1_000_000;

  @Mixin private final ProblemArgument source = new ProblemArgument();
  @Mixin private final GainsOptions given = new GainsOptions();
  @Mixin private final LoopGainsOptions loops = new LoopGainsOptions();
  @Mixin private final JsonOption json = new JsonOption();

  @Option(names = "--samples", paramLabel = "N", description = "The number of rows; default 501.")
  private int samples = 501;

  @Option(
      names = "--noise",
      description = "Add the sensor's noise to the rows; the figures stay without it.")
  private boolean noisy;

  @Option(
      names = "--at",
      paramLabel = "Y",
      description =
          "With a [schedule]: the experiment at this measurement, with its gains held, in place of the sweep.")
  private @Nullable Double at;

  @Override
  protected int run(Invocation call) {
    if (samples < 2 || samples > MOST_SAMPLES) {
      throw new BadInputException("--samples must be from 2 to " + MOST_SAMPLES);
    }
    Problem problem = source.read();
    if (noisy && problem.hasSchedule() && at == null) {
      throw new BadInputException("the sweep has no noise; show it at one level, with --at");
    } else if (problem.hasSchedule()) {
      Problem withGains = loops.schedule(problem, given);
      ScheduleStudy study = call.tuner().schedule(withGains);
      return at == null
          ? sweep(call, problem, study)
          : simulate(call, withGains.restingAt(at), study.stated().at(at));
    } else if (at != null) {
      throw new BadInputException(
          "--at is for a problem with a [schedule]; set rest_at in [experiment] instead");
    }
    return loops
        .study(call, problem, given)
        .map(network -> simulate(call, network))
        .orElseGet(() -> simulate(call, loops.single(problem, given)));
  }

  private int sweep(Invocation call, Problem problem, ScheduleStudy study) {
    SetpointSweep sweep = study.sweep(study.stated(), samples);
    Response response = sweep.response();
    Map<String, List<Double>> columns = Documents.of(sweep, study.stated());
    if (json.wanted()) {
      Map<String, Object> document = new LinkedHashMap<>(columns);
      document.put("sweep", Documents.of(sweep));
      call.json(document);
    } else {
      printCsv(call, columns, response.samples().size());
      TerminalPlot.print(call, response, sweep.experiment(), problem.units());
      call.note("the sweep, " + ScheduleText.sweep(sweep));
    }
    if (!sweep.worstScenario().isEmpty()) {
      call.note("the rows are of the worst case: " + LoopText.pairs(sweep.worstScenario()));
    }
    return CostCommand.status(call, response.outcome());
  }

  private int simulate(Invocation call, NetworkStudy study) {
    NetworkReview review = NetworkCommands.evaluate(call, study);
    Response response =
        noisy
            ? study.simulate(review.controllers(), samples, 1)
            : study.simulate(review.controllers(), samples);
    Map<String, List<Double>> columns = Documents.of(response, review.network());
    TextTable figures = new TextTable();
    for (LoopReview loop : review.loops()) {
      loop.performance().ifPresent(worst -> figures.row(loop.name(), LoopText.performance(worst)));
    }
    if (json.wanted()) {
      Map<String, Object> document = new LinkedHashMap<>(columns);
      document.put("loops", Documents.of(review).getOrDefault("loops", Map.of()));
      if (!response.outcome().succeeded()) {
        document.put("failure", response.outcome().failure());
      }
      call.json(document);
    } else {
      printCsv(call, columns, response.samples().size());
      TerminalPlot.print(call, review.network(), () -> response, study.problem().units());
      if (review.outcome().succeeded()) {
        call.note(figures.toString());
      }
    }
    if (!review.worstScenario().isEmpty()) {
      call.note("the rows are of the worst case: " + LoopText.pairs(review.worstScenario()));
    }
    return CostCommand.status(call, response.outcome());
  }

  private int simulate(Invocation call, SingleLoop loop) {
    return simulate(call, loop.problem(), loop.requiredGains());
  }

  private int simulate(Invocation call, Problem problem, Gains gains) {
    Study study = call.tuner().study(problem);
    int scenario = study.worstScenario(gains);
    Response response =
        noisy
            ? study.simulate(gains, scenario, samples, 1)
            : study.simulate(gains, scenario, samples);
    Controller controller = study.loop().controller();
    Optional<Margins> margins =
        study.loop().sensor().variance() > 0 ? study.margins(gains) : Optional.empty();
    Experiment experiment = study.loop().experiment().orElseThrow();
    Map<String, List<Double>> columns = Documents.of(response, experiment.setpoint().size());
    Optional<Performance> figures =
        Optional.of(study.measure(gains))
            .filter(Outcome::succeeded)
            .map(outcome -> Performance.worst(outcome.figures()));
    boolean uncertain = study.scenarios().size() > 1;
    if (json.wanted()) {
      Map<String, Object> document = new LinkedHashMap<>(columns);
      figures.ifPresent(
          worst -> document.put("performance", Documents.of(worst, margins, controller, gains)));
      if (!response.outcome().succeeded()) {
        document.put("failure", response.outcome().failure());
      }
      call.json(document);
    } else {
      printCsv(call, columns, response.samples().size());
      TerminalPlot.print(call, response, experiment, problem.units());
      figures.ifPresent(
          worst ->
              call.note(
                  new TextTable()
                      .row(uncertain ? "worst response" : "response", LoopText.performance(worst))
                      .row("noise", LoopText.noise(controller, gains, margins))
                      .toString()));
    }
    if (uncertain) {
      call.note(
          "the rows are of the worst case: " + LoopText.pairs(study.scenarios().get(scenario)));
    }
    CostCommand.warnIfOutside(call, study, gains);
    return CostCommand.status(call, response.outcome());
  }

  private static void printCsv(Invocation call, Map<String, List<Double>> columns, int rows) {
    StringBuilder text = new StringBuilder(String.join(",", columns.keySet())).append('\n');
    for (int row = 0; row < rows; row++) {
      for (List<Double> column : columns.values()) {
        text.append(Decimals.exact(column.get(row))).append(',');
      }
      text.setCharAt(text.length() - 1, '\n');
      if (text.length() > 1 << 16) {
        call.write(text);
        text.setLength(0);
      }
    }
    call.write(text);
  }
}
