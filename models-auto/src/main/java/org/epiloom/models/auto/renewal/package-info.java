/** Internal: the renewal equation, and the reproduction number that drives it. */
@NullMarked
package org.epiloom.models.auto.renewal;

import org.jspecify.annotations.NullMarked;
