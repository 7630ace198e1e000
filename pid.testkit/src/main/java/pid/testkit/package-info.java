/**
 * Contract tests for plants, costs, regions and optimizers. They need JUnit and no framework.
 *
 * <pre>{@code
 * class CartTest extends PlantContract {
 *   @Override
 *   protected Plant service() {
 *     return new Cart();
 *   }
 * }
 * }</pre>
 */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.0.0")
@org.jspecify.annotations.NullMarked
package pid.testkit;
