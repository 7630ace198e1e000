package pid.ident.log;

import java.util.Collection;
import pid.core.ident.LogOptions.Hint;

/** Collects the times of a log, however it tells them. */
interface TimeColumn {
  /** Adds a row's time and tells whether it had one. A row that has none is not added. */
  boolean add(Row row);

  /** Returns the time of each row that was added, in seconds from any origin. Call it once. */
  double[] finish(Collection<NumberColumn> file, Separator separator);

  /**
   * Returns the time that a window's edge stands for, on the scale of {@link #finish}.
   *
   * @param start the earliest time in the log
   */
  double locate(Hint edge, double start);
}
