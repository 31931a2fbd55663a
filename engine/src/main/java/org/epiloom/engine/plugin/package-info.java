/** Internal: finding plugins, and making them from what a scenario says. */
@NullMarked
package org.epiloom.engine.plugin;

import org.jspecify.annotations.NullMarked;
