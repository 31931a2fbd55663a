/** Internal: works out the keys that read an unknown table, and asks where its numbers leave a choice. */
@NullMarked
package org.epiloom.data.guess;

import org.jspecify.annotations.NullMarked;
