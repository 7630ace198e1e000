package pid.core;

import java.util.List;

/** What a service is, in a sentence or two, and the keys that it accepts. */
public record Description(String summary, List<Parameter<?>> parameters) {
  public Description {
    parameters = List.copyOf(parameters);
  }

  public static Description of(String summary, Parameter<?>... parameters) {
    return new Description(summary, List.of(parameters));
  }
}
