/** Internal: the built-in losses. */
@NullMarked
package org.epiloom.numerics.loss;

import org.jspecify.annotations.NullMarked;
