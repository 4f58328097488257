/** Tables of particles: reading them, and writing their rows again with more columns. */
@NullMarked
package org.freefield.io.internal.particles;

import org.jspecify.annotations.NullMarked;
