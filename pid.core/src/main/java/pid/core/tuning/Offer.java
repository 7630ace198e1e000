package pid.core.tuning;

/**
 * One registered service.
 *
 * @param bundle the symbolic name and version of its provider
 * @param shadowed true if another of the same name outranks it
 */
public record Offer(Kind kind, String name, String bundle, int ranking, boolean shadowed) {}
