/** Internal: joins a scenario's sources into the dataset that models see, repairs it on request, and checks it. */
@NullMarked
package org.epiloom.data.dataset;

import org.jspecify.annotations.NullMarked;
