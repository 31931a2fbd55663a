/** Internal: reads numbers and dates as people spell them, deciding for a whole column at a time. */
@NullMarked
package org.epiloom.data.cell;

import org.jspecify.annotations.NullMarked;
