/** What both engines do with a table of particles, and the local engine's way through one. */
@NullMarked
package org.freefield.engine.internal.particles;

import org.jspecify.annotations.NullMarked;
