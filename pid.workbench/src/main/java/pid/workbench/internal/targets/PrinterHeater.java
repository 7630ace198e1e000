package pid.workbench.internal.targets;

import java.util.Optional;
import pid.core.Range;
import pid.workbench.export.AntiWindup;
import pid.workbench.export.Capabilities;

/** The heater of a 3D printer's firmware. It cannot cool, and its sample time is built in. */
abstract class PrinterHeater extends UnsignedTarget {
  private final Capabilities capabilities;

  /** The facts in which one firmware differs from another. Times are in seconds. */
  record Firmware(Range power, double sampleTime, double usualFilter, AntiWindup antiWindup) {}

  PrinterHeater(Firmware firmware, String law, String... terms) {
    super(law, terms);
    capabilities =
        Capabilities.BASIC
            .withHeatingOnly()
            .withFixedSampleTime(firmware.sampleTime())
            .withFilter(firmware.usualFilter())
            .withOutputLimits(firmware.antiWindup(), firmware.power());
  }

  @Override
  public Optional<Range> outputRange() {
    return capabilities.usualLimits();
  }

  @Override
  public Capabilities capabilities() {
    return capabilities;
  }
}
