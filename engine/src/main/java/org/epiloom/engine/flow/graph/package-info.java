/** Internal: arithmetic on vectors as a graph, and the passes that rewrite and differentiate it. It knows no epidemics. */
@NullMarked
package org.epiloom.engine.flow.graph;

import org.jspecify.annotations.NullMarked;
