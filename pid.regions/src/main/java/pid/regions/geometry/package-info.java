/** Boxes, uniform samples and nearest points of a set given by inequalities. No control theory. */
@org.jspecify.annotations.NullMarked
package pid.regions.geometry;
