/** The Kalman filter, which follows a flow model's state and its drifting parameters through the data. */
@NullMarked
package org.epiloom.numerics.kalman;

import org.jspecify.annotations.NullMarked;
