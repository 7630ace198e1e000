/** Plant services: equations, transfer functions and named models. */
@org.jspecify.annotations.NullMarked
package pid.plants;
