/**
 * The optimizers of Zhu, Zhao and Guo (arXiv:2606.04787), and {@code hrs-tr}, which builds on them.
 */
@org.jspecify.annotations.NullMarked
package pid.optimizers;
