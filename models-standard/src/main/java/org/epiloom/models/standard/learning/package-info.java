/** Internal: models that learn from the history of all regions at once. */
@NullMarked
package org.epiloom.models.standard.learning;

import org.jspecify.annotations.NullMarked;
