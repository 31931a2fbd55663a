/** Compartment models that a scenario declares itself, and the two classic ones. */
@NullMarked
package org.epiloom.models.standard.compartments;

import org.jspecify.annotations.NullMarked;
