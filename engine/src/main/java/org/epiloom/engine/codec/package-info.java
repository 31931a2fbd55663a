/** Internal: values as bytes, for the store, for hashes and for other machines. */
@NullMarked
package org.epiloom.engine.codec;

import org.jspecify.annotations.NullMarked;
