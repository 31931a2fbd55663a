/** Internal: holds a table's cells in memory, and tells what its columns, names and levels are. */
@NullMarked
package org.epiloom.data.profile;

import org.jspecify.annotations.NullMarked;
