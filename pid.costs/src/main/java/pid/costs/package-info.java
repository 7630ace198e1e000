/** Cost services. Each builds an expression, which is compiled as a plant's equation is. */
@org.jspecify.annotations.NullMarked
package pid.costs;
