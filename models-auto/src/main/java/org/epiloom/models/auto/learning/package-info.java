/** Internal: a regression that learns from the history of all regions at once. */
@NullMarked
package org.epiloom.models.auto.learning;

import org.jspecify.annotations.NullMarked;
