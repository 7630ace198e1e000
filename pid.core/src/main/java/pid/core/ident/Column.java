package pid.core.ident;

/**
 * One column of a log. Every value is finite.
 *
 * @param number its place in the file, from 1; 0 for times that were made from a period
 * @param name its heading, or "column 2" where it has none. This is the user's text: escape it
 */
public record Column(int number, String name, Series values) {}
