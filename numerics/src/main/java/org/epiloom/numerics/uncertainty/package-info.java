/** The built-in ways of giving quantiles to point forecasts. Internal: scenarios reach them by id. */
@NullMarked
package org.epiloom.numerics.uncertainty;

import org.jspecify.annotations.NullMarked;
