/** Samplers of a posterior, and what they share: coordinates, starts and the diagnostics of their chains. */
@NullMarked
package org.epiloom.numerics.sampling;

import org.jspecify.annotations.NullMarked;
