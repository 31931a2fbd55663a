/** The parts of a compartment model's declaration: flows, groups and the expression language. */
@NullMarked
package org.epiloom.api.flow;

import org.jspecify.annotations.NullMarked;
