/** Fitting a model that runs at random, with particle filters. */
@NullMarked
package org.epiloom.numerics.particle;

import org.jspecify.annotations.NullMarked;
