/** Internal: forecasts that combine other models' forecasts. */
@NullMarked
package org.epiloom.models.standard.ensemble;

import org.jspecify.annotations.NullMarked;
