/** Internal: turns a graph's assignments into JVM code. No text of a user's reaches that code. */
@NullMarked
package org.epiloom.engine.flow.bytecode;

import org.jspecify.annotations.NullMarked;
