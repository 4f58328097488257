/** A series of small grids, each solved whole in one task. */
@NullMarked
package org.freefield.spark.internal.series;

import org.jspecify.annotations.NullMarked;
