/** Internal: the network that has learned from simulated epidemics, and what it is shown of a history. */
@NullMarked
package org.epiloom.models.auto.network;

import org.jspecify.annotations.NullMarked;
