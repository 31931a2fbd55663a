/** Internal: takes a compiled model through time, day by day, with the scenario's integrator. */
@NullMarked
package org.epiloom.engine.flow.solve;

import org.jspecify.annotations.NullMarked;
