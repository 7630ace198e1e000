/** The region for linear models: a stable loop with a bounded peak of sensitivity. */
@org.jspecify.annotations.NullMarked
package pid.regions.robust;
