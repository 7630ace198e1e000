package pid.ui.shell;

import java.util.LinkedHashMap;
import java.util.Map;
import pid.core.Range;
import pid.core.linear.LinearAssessment;
import pid.core.linear.Margins;
import pid.core.loop.Performance;
import pid.core.search.Estimate;
import pid.core.search.Trial;
import pid.core.tuning.Result;

/** A search's result as {@code --json} shows it. What a result lacks is left out. */
public final class ResultJson {
  private ResultJson() {}

  /** Returns a document to which the caller may add. */
  public static Map<String, Object> of(Result result) {
    Map<String, Object> json = new LinkedHashMap<>();
    result.best().ifPresent(best -> json.putAll(answer(best)));
    json.put("evaluations", result.trials().size());
    json.put("stop", result.stop().reason());
    json.put("guarantee", result.guarantee().level());
    json.put("stop_detail", result.stop().detail());
    json.put("guarantee_statement", result.guarantee().statement());
    json.put("optimizer", result.optimizer());
    json.put("seed", result.seed());
    json.put("failed", result.trials().stream().filter(t -> !t.outcome().succeeded()).count());
    json.put("refused", result.refused());
    if (!result.trials().isEmpty()) {
      Trial first = result.trials().get(0);
      json.put("start", object("gains", first.gains(), "cost", first.cost()));
    }
    result.recheck().ifPresent(outcome -> json.put("recheck", outcome.cost()));
    result.performance().ifPresent(figures -> json.put("performance", performance(figures)));
    json.put("region", result.region());
    json.put("binding", result.binding());
    result.certificate().ifPresent(proof -> json.put("certificate", proof.toMap()));
    if (!result.worstScenario().isEmpty()) {
      json.put("worst_scenario", result.worstScenario());
    }
    result.linear().ifPresent(linear -> json.putAll(linear(linear)));
    json.put("notes", result.notes());
    json.put("warnings", result.warnings());
    return json;
  }

  /** Returns an object that keeps the order of its members, given as name, value, name, .... */
  public static Map<String, Object> object(Object... members) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int i = 0; i < members.length; i += 2) {
      object.put(members[i].toString(), members[i + 1]);
    }
    return object;
  }

  private static Map<String, Object> answer(Estimate best) {
    Range interval = best.interval();
    return object(
        "gains", best.gains(),
        "cost", best.cost(),
        "interval", object("min", interval.min(), "max", interval.max()));
  }

  private static Map<String, Object> performance(Performance figures) {
    return object(
        "overshoot", figures.overshoot().orElse(Double.NaN),
        "settling_time", figures.settlingTime().orElse(Double.NaN),
        "peak_input", figures.peakInput(),
        "final_error", figures.finalError());
  }

  private static Map<String, Object> linear(LinearAssessment linear) {
    return object(
        "margins", margins(linear.margins()),
        "rules", linear.rivals().stream().map(ResultJson::rule).toList());
  }

  private static Map<String, Object> rule(LinearAssessment.Rival rival) {
    return object(
        "rule", rival.rule(),
        "gains", rival.gains(),
        "cost", rival.outcome().cost(),
        "margins", margins(rival.margins()));
  }

  private static Map<String, Object> margins(Margins margins) {
    return object(
        "stable", margins.stable(),
        "ms", margins.ms(),
        "gain_margin", margins.gainMargin(),
        "phase_margin", margins.phaseMarginDegrees(),
        "delay_margin", margins.delayMargin());
  }
}
