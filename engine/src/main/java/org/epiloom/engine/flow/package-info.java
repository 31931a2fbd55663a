/** Internal: compartment models, from declaration through JVM code to curves. */
@NullMarked
package org.epiloom.engine.flow;

import org.jspecify.annotations.NullMarked;
