/** Internal: trains the network on simulations. Nothing here runs when a forecast is made. */
@NullMarked
package org.epiloom.models.auto.pretraining;

import org.jspecify.annotations.NullMarked;
