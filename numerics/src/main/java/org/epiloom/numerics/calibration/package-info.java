/** Quantiles from a model's own earlier forecast errors. */
@NullMarked
package org.epiloom.numerics.calibration;

import org.jspecify.annotations.NullMarked;
