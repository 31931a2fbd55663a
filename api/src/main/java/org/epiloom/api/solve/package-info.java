/** Integrators, and the compiled flows that they advance. */
@NullMarked
package org.epiloom.api.solve;

import org.jspecify.annotations.NullMarked;
