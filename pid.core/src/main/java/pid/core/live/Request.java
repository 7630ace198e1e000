package pid.core.live;

import pid.core.Gains;

/** A trial that has been handed out, and whose cost is awaited. */
public record Request(int trial, Gains gains) {}
