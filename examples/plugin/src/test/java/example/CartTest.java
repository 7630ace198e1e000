package example;

import pid.core.plant.Plant;
import pid.testkit.PlantContract;

class CartTest extends PlantContract {
  @Override
  protected Plant service() {
    return new Cart();
  }
}
