/** Services that the tests pack into bundles of their own, and install while the framework runs. */
@org.jspecify.annotations.NullMarked
package pid.tests.plugin;
