/** Tests that run inside Felix and Equinox, with no Gogo installed. */
@org.jspecify.annotations.NullMarked
package pid.tests;
