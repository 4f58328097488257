/** How a solve is cut into tasks, and the memory and shuffle that follow from it. */
@NullMarked
package org.freefield.engine.internal.layout;

import org.jspecify.annotations.NullMarked;
