/** Internal: a flow model as a reader sees it. */
@NullMarked
package org.epiloom.engine.flow.print;

import org.jspecify.annotations.NullMarked;
