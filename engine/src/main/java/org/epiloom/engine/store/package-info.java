/** Internal: finished tasks as bytes, kept under a hash of all that they depend on. */
@NullMarked
package org.epiloom.engine.store;

import org.jspecify.annotations.NullMarked;
