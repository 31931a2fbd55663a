/** Internal: from a scenario's YAML to a checked study. */
@NullMarked
package org.epiloom.runner.scenario;

import org.jspecify.annotations.NullMarked;
