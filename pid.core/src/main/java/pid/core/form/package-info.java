/** Gains as real controllers want them: their forms, units of time and spans. */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.0.0")
@org.jspecify.annotations.NullMarked
package pid.core.form;
