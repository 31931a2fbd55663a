/** Internal: the provider of the numerical plugins. */
@NullMarked
package org.epiloom.numerics;

import org.jspecify.annotations.NullMarked;
