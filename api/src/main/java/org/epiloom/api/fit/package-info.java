/** Parameters, the losses that compare a model with data, and the fitters that minimise them. */
@NullMarked
package org.epiloom.api.fit;

import org.jspecify.annotations.NullMarked;
