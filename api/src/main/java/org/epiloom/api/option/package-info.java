/** What a scenario says to a plugin, and how a plugin says what is wrong with it. */
@NullMarked
package org.epiloom.api.option;

import org.jspecify.annotations.NullMarked;
