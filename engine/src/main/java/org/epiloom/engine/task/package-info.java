/** Internal: a study as pure tasks in three stages (fit, calibrate, combine), and the threads that run them. */
@NullMarked
package org.epiloom.engine.task;

import org.jspecify.annotations.NullMarked;
