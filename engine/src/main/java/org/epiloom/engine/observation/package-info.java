/** Internal: from what a model expects to what is reported, with delays, weekdays and distributions. */
@NullMarked
package org.epiloom.engine.observation;

import org.jspecify.annotations.NullMarked;
