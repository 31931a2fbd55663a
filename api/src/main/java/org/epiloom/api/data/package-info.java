/** The data as a model sees it: everything known at an origin, and nothing later. */
@NullMarked
package org.epiloom.api.data;

import org.jspecify.annotations.NullMarked;
