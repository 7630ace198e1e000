/** Starts Felix, and hands the arguments to the console bundle. This runs outside the framework. */
@org.jspecify.annotations.NullMarked
package pid.app.launch;
