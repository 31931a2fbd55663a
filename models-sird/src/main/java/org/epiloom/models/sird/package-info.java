/** Internal: SIR-D, alone and with its Markov chain over regions. */
@NullMarked
package org.epiloom.models.sird;

import org.jspecify.annotations.NullMarked;
