/** Internal: the built-in fitters. */
@NullMarked
package org.epiloom.numerics.fitter;

import org.jspecify.annotations.NullMarked;
