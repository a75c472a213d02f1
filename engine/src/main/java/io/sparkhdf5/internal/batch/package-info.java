/** Keeps the memory of a batch bounded. */
@NullMarked
package io.sparkhdf5.internal.batch;

import org.jspecify.annotations.NullMarked;
