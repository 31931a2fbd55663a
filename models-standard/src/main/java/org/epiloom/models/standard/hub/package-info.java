/** Internal: published forecasts, replayed beside the scenario's own. */
@NullMarked
package org.epiloom.models.standard.hub;

import org.jspecify.annotations.NullMarked;
