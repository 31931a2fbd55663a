/** Scores forecasts as they arrive and ranks the models fairly. Internal: it may change in any release. */
@NullMarked
package org.epiloom.engine.score;

import org.jspecify.annotations.NullMarked;
