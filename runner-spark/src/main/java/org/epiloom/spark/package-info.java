/** Internal: a scenario's tasks on Apache Spark. */
@NullMarked
package org.epiloom.spark;

import org.jspecify.annotations.NullMarked;
