/** Tables of particles as text: CSV, TSV and columns between blanks. */
@NullMarked
package org.freefield.io.internal.format.csv;

import org.jspecify.annotations.NullMarked;
