/**
 * The formats of forecast hubs: their settings, target data and submissions. Published forecasts are replayed by the
 * plugin {@code hub-file}, which knows only the API. Internal: it may change in any release.
 */
@NullMarked
package org.epiloom.data.hub;

import org.jspecify.annotations.NullMarked;
