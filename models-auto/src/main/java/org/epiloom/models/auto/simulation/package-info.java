/** Internal: invents epidemics and the reports that would be published of them. */
@NullMarked
package org.epiloom.models.auto.simulation;

import org.jspecify.annotations.NullMarked;
