/** What the engine and the connector share. It is not API. */
@NullMarked
package io.sparkhdf5.internal;

import org.jspecify.annotations.NullMarked;
