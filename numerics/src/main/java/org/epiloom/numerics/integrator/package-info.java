/** Internal: the built-in integrators. */
@NullMarked
package org.epiloom.numerics.integrator;

import org.jspecify.annotations.NullMarked;
