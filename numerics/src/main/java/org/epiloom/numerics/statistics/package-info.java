/** Reports, scales of error and sample quantiles, as every uncertainty method needs them. */
@NullMarked
package org.epiloom.numerics.statistics;

import org.jspecify.annotations.NullMarked;
