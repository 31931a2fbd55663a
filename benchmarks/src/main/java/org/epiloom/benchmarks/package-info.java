/** Internal: the benchmarks that {@code benchmarks/run} starts. */
@NullMarked
package org.epiloom.benchmarks;

import org.jspecify.annotations.NullMarked;
