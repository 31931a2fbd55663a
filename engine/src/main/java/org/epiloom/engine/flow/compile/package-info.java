/** Internal: turns a checked declaration into JVM code. Only numbers and array offsets reach that code, and no user's text. */
@NullMarked
package org.epiloom.engine.flow.compile;

import org.jspecify.annotations.NullMarked;
