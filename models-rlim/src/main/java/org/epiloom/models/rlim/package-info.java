/** Internal: the two models of the RLIM paper. */
@NullMarked
package org.epiloom.models.rlim;

import org.jspecify.annotations.NullMarked;
