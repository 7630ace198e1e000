/** The {@link pid.core.live.Live} service, which joins a journal and a source of costs to a run. */
@org.jspecify.annotations.NullMarked
package pid.live;
