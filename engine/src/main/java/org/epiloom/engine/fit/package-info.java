/** Internal: fitting one model to one history. */
@NullMarked
package org.epiloom.engine.fit;

import org.jspecify.annotations.NullMarked;
