/** Internal: a flow model with its scenario's changes, checked for every mistake that shows without running it. */
@NullMarked
package org.epiloom.engine.flow.declare;

import org.jspecify.annotations.NullMarked;
