/** Internal: forecasts as whole trajectories, from a model's own or from its quantiles and its past errors. */
@NullMarked
package org.epiloom.engine.trajectory;

import org.jspecify.annotations.NullMarked;
