package pid.core;

import org.osgi.annotation.versioning.ConsumerType;

/** A service that a table of the problem file can name. It may be called from many threads. */
@ConsumerType
public interface Provider {
  /** Returns the one declaration from which validation, {@code describe} and help all come. */
  Description description();
}
