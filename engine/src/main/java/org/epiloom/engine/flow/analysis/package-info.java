/** Internal: what follows from a flow model's equations, such as R0. */
@NullMarked
package org.epiloom.engine.flow.analysis;

import org.jspecify.annotations.NullMarked;
