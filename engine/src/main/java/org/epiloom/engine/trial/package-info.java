/** Internal: drives one model through the engine, for the test kit, tests and benchmarks. */
@NullMarked
package org.epiloom.engine.trial;

import org.jspecify.annotations.NullMarked;
