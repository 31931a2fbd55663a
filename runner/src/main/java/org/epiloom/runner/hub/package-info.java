/** Turns a run's forecasts into submissions to a forecast hub. Internal: it may change in any release. */
@NullMarked
package org.epiloom.runner.hub;

import org.jspecify.annotations.NullMarked;
