/** The journal: an append-only JSON Lines file, whose format docs/journal.md fixes. */
@org.jspecify.annotations.NullMarked
package pid.live.journal;
