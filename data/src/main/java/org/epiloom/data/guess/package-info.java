/** Internal: drafts a first scenario from a data file, with every guess marked for its user to check. */
@NullMarked
package org.epiloom.data.guess;

import org.jspecify.annotations.NullMarked;
