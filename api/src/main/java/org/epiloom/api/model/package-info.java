/** The four ways to write a model, what a model is given, and what it gives back. */
@NullMarked
package org.epiloom.api.model;

import org.jspecify.annotations.NullMarked;
