/** Internal: the entry point of the standard models. */
@NullMarked
package org.epiloom.models.standard;

import org.jspecify.annotations.NullMarked;
