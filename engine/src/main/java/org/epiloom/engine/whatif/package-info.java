/** Internal: compares a what-if with the unchanged run. */
@NullMarked
package org.epiloom.engine.whatif;

import org.jspecify.annotations.NullMarked;
