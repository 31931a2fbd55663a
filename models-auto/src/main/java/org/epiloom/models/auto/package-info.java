/** Internal: the forecaster {@code auto} and its parts. */
@NullMarked
package org.epiloom.models.auto;

import org.jspecify.annotations.NullMarked;
