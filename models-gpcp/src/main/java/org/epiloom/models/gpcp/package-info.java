/** Internal: the GPCP model. */
@NullMarked
package org.epiloom.models.gpcp;

import org.jspecify.annotations.NullMarked;
