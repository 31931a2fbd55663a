/** Internal: reads one source of a scenario, in a public layout or as its keys describe it, into dated values. */
@NullMarked
package org.epiloom.data.source;

import org.jspecify.annotations.NullMarked;
