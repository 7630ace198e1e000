package pid.testkit;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.osgi.annotation.versioning.ConsumerType;
import pid.core.BadInputException;
import pid.core.Description;
import pid.core.Parameter;
import pid.core.Provider;
import pid.core.Settings;
import pid.core.TypeName;

/**
 * What every service owes its users: a name, and a declaration that explains and checks its keys.
 */
@ConsumerType
public abstract class ProviderContract<P extends Provider> {
  protected ProviderContract() {}

  /** Returns the service under test. */
  protected abstract P service();

  /** Returns values for its required keys, and for any others worth testing. */
  protected Map<String, ?> values() {
    return Map.of();
  }

  protected final Settings settings() {
    return Settings.of(service(), values());
  }

  @Test
  public final void hasANameThatCanBeTyped() {
    TypeName name = service().getClass().getAnnotation(TypeName.class);
    assertTrue(
        name != null && name.value().matches("[a-z][a-z0-9-]*"),
        "it needs @TypeName(\"lower-case-name\")");
  }

  @Test
  public final void explainsItselfAndEachKey() {
    Description description = service().description();
    assertFalse(description.summary().isBlank(), "the summary is blank");
    Set<String> keys = new HashSet<>(Set.of("type"));
    for (Parameter<?> parameter : description.parameters()) {
      assertTrue(keys.add(parameter.name()), "the key " + parameter.name() + " is taken");
      assertFalse(parameter.meaning().isBlank(), parameter.name() + " has no meaning");
    }
  }

  @Test
  public final void refusesNaNForEveryKey() {
    for (Parameter<?> parameter : service().description().parameters()) {
      Map<String, Object> invalid = new HashMap<>(values());
      invalid.put(parameter.name(), Double.NaN);
      assertThrows(
          BadInputException.class, () -> Settings.of(service(), invalid), parameter.name());
    }
  }
}
