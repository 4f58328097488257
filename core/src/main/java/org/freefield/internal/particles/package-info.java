/** Shares particles among nodes, and gathers a result at them. */
@NullMarked
package org.freefield.internal.particles;

import org.jspecify.annotations.NullMarked;
