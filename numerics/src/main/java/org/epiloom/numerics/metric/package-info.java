/** The built-in metrics. Internal: scenarios reach them by id. */
@NullMarked
package org.epiloom.numerics.metric;

import org.jspecify.annotations.NullMarked;
