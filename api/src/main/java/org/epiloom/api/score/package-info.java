/** Metrics, which score forecasts against what was later reported. */
@NullMarked
package org.epiloom.api.score;

import org.jspecify.annotations.NullMarked;
