package pid.tests;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.test.common.annotation.InjectBundleContext;
import org.osgi.test.common.annotation.InjectService;
import org.osgi.test.junit5.context.BundleContextExtension;
import org.osgi.test.junit5.service.ServiceExtension;
import pid.core.tuning.Tuner;

/** Gives a test the tuner, and a context that undoes whatever the test installs or registers. */
@Timeout(value = 4, unit = TimeUnit.MINUTES)
@ExtendWith({BundleContextExtension.class, ServiceExtension.class})
abstract class InFramework {
  static final long SERVICE_WAIT_MILLIS = 30_000;

  @InjectBundleContext BundleContext context;

  @InjectService(timeout = SERVICE_WAIT_MILLIS)
  Tuner tuner;

  final Plugin install(Class<?> component) throws IOException, BundleException {
    return Plugin.install(context, "plugin." + component.getSimpleName(), component);
  }
}
