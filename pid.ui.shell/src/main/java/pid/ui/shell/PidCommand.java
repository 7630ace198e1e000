package pid.ui.shell;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.osgi.service.component.annotations.ComponentPropertyType;

/** Publishes a {@link Verb} as the Gogo command {@code pid:FUNCTION}. */
@ComponentPropertyType
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface PidCommand {
  /** The prefix from which Declarative Services derives the properties' names. */
  String PREFIX_ = "osgi.command.";

  /** The same for every verb. */
  String scope() default "pid";

  /** The verb. */
  String function();
}
