package pid.core;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.osgi.service.component.annotations.ComponentPropertyType;

/**
 * The name by which a problem file asks for a service, published as the service property {@value
 * #PROPERTY}. Of two services with one name, the higher ranked is used.
 */
@ComponentPropertyType
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface TypeName {
  /** The prefix from which Declarative Services derives the property's name. */
  String PREFIX_ = "pid.";

  /** The service property, for those who register without Declarative Services. */
  String PROPERTY = "pid.type.name";

  /** The name, such as {@code pendulum}. */
  String value();
}
