/** Internal: the baseline that other models have to beat. */
@NullMarked
package org.epiloom.models.standard.baseline;

import org.jspecify.annotations.NullMarked;
