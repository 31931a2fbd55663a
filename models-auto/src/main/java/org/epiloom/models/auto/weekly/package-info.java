/** Internal: turns messy reports into weekly trends, and weekly outlooks back into the scenario's periods. */
@NullMarked
package org.epiloom.models.auto.weekly;

import org.jspecify.annotations.NullMarked;
