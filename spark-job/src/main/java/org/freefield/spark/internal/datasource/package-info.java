/** The data source {@code freefield}, for Spark's readers and writers in any language. */
@NullMarked
package org.freefield.spark.internal.datasource;

import org.jspecify.annotations.NullMarked;
