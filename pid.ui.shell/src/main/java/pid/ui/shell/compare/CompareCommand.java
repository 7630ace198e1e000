package pid.ui.shell.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import pid.core.BadInputException;
import pid.core.compare.Comparison;
import pid.core.compare.Contender;
import pid.core.tuning.Kind;
import pid.core.tuning.Offer;
import pid.core.tuning.Problem;
import pid.core.tuning.Tuner;
import pid.ui.shell.Invocation;
import pid.ui.shell.JsonOption;
import pid.ui.shell.PidCommand;
import pid.ui.shell.ProblemArgument;
import pid.ui.shell.ReportOption;
import pid.ui.shell.Verb;

/** Runs optimizers against each other. */
@Component(service = Verb.class)
@PidCommand(function = "compare")
@Command(
    description = {
      "Compare optimizers on a simulated problem, over many seeds.",
      "Ctrl-C prints the runs that have finished."
    },
    footer = {
      "  pid compare examples/duffing.toml",
      "  pid compare examples/sine.toml --optimizer hrs-kw,rs,kw --seeds 20 --budget 2400",
      "  pid compare examples/sine.toml --target 30.9969 --json"
    })
public final class CompareCommand extends Verb {
  private static final int MOST_SEEDS = 1000;

  @Mixin private final ProblemArgument source = new ProblemArgument();
  @Mixin private final ReportOption report = new ReportOption();
  @Mixin private final JsonOption json = new JsonOption();

  @Option(
      names = {"--optimizer", "--optimizers"},
      split = ",",
      paramLabel = "OPTIMIZER",
      description = "The optimizers to compare; by default, all.")
  private List<String> optimizers = new ArrayList<>();

  @Option(names = "--seeds", paramLabel = "N", description = "Run seeds 1 to N; by default 11.")
  private long seeds = 11;

  @Option(names = "--budget", paramLabel = "N", description = "The most evaluations of each run.")
  private @Nullable Long budget;

  @Option(
      names = "--target",
      paramLabel = "COST",
      description = "The cost to reach; by default, within 1e-4 of the best that any run finds.")
  private @Nullable Double target;

  @Override
  protected int run(Invocation call) {
    if (seeds < 1 || seeds > MOST_SEEDS) {
      throw new BadInputException("--seeds: must be from 1 to " + MOST_SEEDS + ", not " + seeds);
    }
    Problem read = source.read();
    Problem problem = budget == null ? read : read.with("search", "budget", budget);
    List<String> names = names(call.tuner());
    Heats heats = new Heats(call, problem, (int) seeds);
    try (ReportOption page = report.open(call)) {
      List<Contender> contenders = heats.run(names);
      if (!contenders.isEmpty()) {
        Comparison comparison =
            target == null
                ? Comparison.of(problem, contenders)
                : new Comparison(problem, contenders, target);
        if (json.wanted()) {
          call.json(Standings.json(comparison));
        } else {
          call.print(Standings.text(comparison));
        }
        page.write(call, reports -> reports.comparison(comparison));
      }
    }
    return heats.status();
  }

  /** Refuses an unknown name before any run has been spent. */
  private List<String> names(Tuner tuner) {
    optimizers.forEach(name -> tuner.describe(Kind.OPTIMIZER, name));
    Stream<String> all =
        tuner.offers().stream().filter(offer -> offer.kind() == Kind.OPTIMIZER).map(Offer::name);
    List<String> names = (optimizers.isEmpty() ? all : optimizers.stream()).distinct().toList();
    if (names.isEmpty()) {
      throw new BadInputException("no optimizer is installed; install the bundle pid.optimizers");
    }
    return names;
  }
}
