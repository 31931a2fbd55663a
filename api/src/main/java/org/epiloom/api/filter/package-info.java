/** Following a flow model's hidden state through the data, one period at a time. */
@NullMarked
package org.epiloom.api.filter;

import org.jspecify.annotations.NullMarked;
