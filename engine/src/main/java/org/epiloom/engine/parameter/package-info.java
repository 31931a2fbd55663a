/** Internal: reads what a scenario says of a model's parameters. */
@NullMarked
package org.epiloom.engine.parameter;

import org.jspecify.annotations.NullMarked;
