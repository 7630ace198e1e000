package pid.live.modbus;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import pid.core.Description;
import pid.core.Parameter;
import pid.core.Range;
import pid.core.Settings;
import pid.core.Table;
import pid.core.TypeName;
import pid.core.Values;
import pid.core.form.Convention;
import pid.core.form.Form;
import pid.core.form.TimeBase;
import pid.core.plant.Plant;
import pid.core.plant.PlantModel;
import pid.live.outside.Approximation;

/** A loop that a PLC runs, reached over Modbus TCP. Creating it opens no connection. */
@Component
@TypeName("modbus")
public final class ModbusPlant implements Plant {
  private static final Parameter<String> HOST =
      Parameter.text("host", "the PLC's name or address")
          .check(host -> !host.isBlank(), "must name a host");
  private static final Parameter<Long> PORT =
      Parameter.integer("port", "its TCP port", 1, 0xFFFF).orElse(502L);
  private static final Parameter<Long> UNIT =
      Parameter.integer("unit", "its unit id", 0, 255).orElse(1L);
  private static final Parameter<Double> TIMEOUT =
      Parameter.positive("timeout", "seconds to wait for one answer")
          .check(x -> x <= 10, "must be at most 10")
          .orElse(2.0);
  private static final Parameter<Double> RECONNECT =
      Parameter.nonNegative(
              "reconnect", "seconds to keep trying to restore the PLC over a lost link")
          .check(x -> x <= 180, "must be at most 180")
          .orElse(30.0);
  private static final Parameter<String> FORM =
      Parameter.choice(
          "form",
          "the form of the PLC's gains",
          Stream.of(Form.values()).map(Form::toString).toArray(String[]::new));
  private static final Parameter<String> TIME_UNIT =
      Parameter.choice(
              "time_unit",
              "the unit of their times: s, or min for repeats",
              Stream.of(TimeBase.values()).map(TimeBase::toString).toArray(String[]::new))
          .optional();
  private static final Parameter<Map<String, Object>> SPANS =
      Parameter.table("spans", "{ measurement, output }, for a PLC that works in percent of both")
          .optional();
  private static final Parameter<Double> MEASUREMENT_SPAN =
      Parameter.positive("measurement", "the measurement's span");
  private static final Parameter<Double> OUTPUT_SPAN =
      Parameter.positive("output", "the output's span");
  private static final Parameter<Double> CYCLE =
      Parameter.positive(
              "cycle", "the PLC's sample time in seconds, for a form that counts in cycles")
          .optional();
  private static final Parameter<Map<String, Object>> GAINS =
      Parameter.table("gains", "a register for each term of the form, such as kc, ti and td");
  private static final Parameter<Map<String, Object>> SETPOINT =
      Parameter.table("setpoint", "its register, " + Register.SHAPE);
  private static final Parameter<Map<String, Object>> MEASUREMENT =
      Parameter.table("measurement", "its register");
  private static final Parameter<Map<String, Object>> OUTPUT =
      Parameter.table("output", "the register of the controller's output, if the cost needs it")
          .optional();
  private static final Parameter<Map<String, Object>> HEARTBEAT =
      Parameter.table("heartbeat", "a register that keeps changing while the PLC runs").optional();
  private static final Parameter<Range> LIMITS =
      Parameter.of(
              "limits",
              "{ min, max }",
              "the run ends if the measurement leaves them",
              Values::range)
          .check(range -> range.width() > 0, "must be { min = ..., max = ... } with min below max");
  private static final Parameter<Double> PERIOD =
      Parameter.positive(
              "period",
              "seconds between samples; by default a hundredth of the horizon, and at most 1")
          .optional();
  private static final Parameter<Map<String, Object>> STEADY =
      Parameter.table("steady", "{ band, time, timeout }: when the loop is ready for a step")
          .optional();

  @Override
  public Description description() {
    return Description.of(
        "A loop that a PLC runs, tuned over Modbus TCP. Nothing is written without tune --write. This is no safety system.",
        HOST,
        PORT,
        UNIT,
        FORM,
        TIME_UNIT,
        SPANS,
        CYCLE,
        GAINS,
        SETPOINT,
        MEASUREMENT,
        OUTPUT,
        HEARTBEAT,
        LIMITS,
        PERIOD,
        STEADY,
        TIMEOUT,
        RECONNECT,
        Approximation.KEY);
  }

  @Override
  public PlantModel create(Settings settings) {
    PlcModel model =
        new PlcModel(
            new Endpoint(
                settings.get(HOST),
                settings.get(PORT).intValue(),
                settings.get(UNIT).intValue(),
                settings.get(TIMEOUT),
                settings.get(RECONNECT)),
            Register.read(settings, MEASUREMENT),
            Register.read(settings, SETPOINT),
            settings.find(OUTPUT).map(given -> Register.read(settings, OUTPUT)),
            settings.find(HEARTBEAT).map(given -> Register.read(settings, HEARTBEAT)),
            gains(settings),
            settings.get(LIMITS),
            settings.find(PERIOD),
            settings.nested(STEADY, Procedure.STEADY_KEYS),
            Approximation.read(settings));
    checkLayout(model, settings.table());
    return model;
  }

  private static GainRegisters gains(Settings settings) {
    Convention convention = convention(settings);
    List<Parameter<Map<String, Object>>> terms = new ArrayList<>();
    convention
        .form()
        .terms()
        .forEach(term -> terms.add(Parameter.table(term, "its register, " + Register.SHAPE)));
    terms.set(2, terms.get(2).optional());
    Settings table = settings.nested(GAINS, List.copyOf(terms));
    return new GainRegisters(
        convention,
        terms.stream().filter(table::has).map(term -> Register.read(table, term)).toList());
  }

  private static Convention convention(Settings settings) {
    Convention convention = Convention.of(Form.named(settings.get(FORM)));
    if (settings.has(TIME_UNIT)) {
      convention = convention.in(TimeBase.named(settings.get(TIME_UNIT)));
    }
    if (settings.has(SPANS) || convention.form() == Form.BAND) {
      Settings spans = settings.nested(SPANS, List.of(MEASUREMENT_SPAN, OUTPUT_SPAN));
      convention = convention.spans(spans.get(MEASUREMENT_SPAN), spans.get(OUTPUT_SPAN));
    }
    return convention.form().isSampled()
        ? convention.sampledEvery(settings.get(CYCLE))
        : convention;
  }

  private static void checkLayout(PlcModel model, Table table) {
    List<Register> all = model.registers();
    for (int i = 0; i < all.size(); i++) {
      Register one = all.get(i);
      if (one.input() && model.writable().contains(one)) {
        throw table.invalid(
            one.name()
                + " is an input register, which cannot be written; give its holding register");
      }
      for (Register other : all.subList(0, i)) {
        if (one.overlaps(other)) {
          throw table.invalid(
              "the registers of "
                  + other.name()
                  + " and "
                  + one.name()
                  + " overlap; check their addresses (a float32 takes two)");
        }
      }
    }
  }
}
