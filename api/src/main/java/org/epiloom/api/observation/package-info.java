/** How reports come about: their distribution, their delay and their weekdays. */
@NullMarked
package org.epiloom.api.observation;

import org.jspecify.annotations.NullMarked;
