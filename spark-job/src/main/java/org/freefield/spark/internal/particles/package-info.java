/** Sends particles to their slabs, and their results back to their rows. */
@NullMarked
package org.freefield.spark.internal.particles;

import org.jspecify.annotations.NullMarked;
