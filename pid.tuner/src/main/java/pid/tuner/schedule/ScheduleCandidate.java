package pid.tuner.schedule;

import java.util.Map;
import pid.core.loop.GainSchedule;
import pid.core.loop.Tunable;

/**
 * All that the search of a schedule sets.
 *
 * @param shared the controller's numbers that say "tune", by their {@link Tunable} names; each has
 *     one value for all points
 */
record ScheduleCandidate(GainSchedule gains, Map<String, Double> shared) {}
