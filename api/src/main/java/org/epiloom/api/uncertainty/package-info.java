/** Methods that give intervals to models that have none of their own. */
@NullMarked
package org.epiloom.api.uncertainty;

import org.jspecify.annotations.NullMarked;
