/** Internal: the axes that split a model, and the matrices that move values between their shapes. */
@NullMarked
package org.epiloom.engine.flow.strata;

import org.jspecify.annotations.NullMarked;
