package org.freefield.spark.internal.run;

import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.CollectionAccumulator;
import org.freefield.io.internal.field.FieldSource;
import org.freefield.io.internal.field.NanAsZero;

/**
 * Brings the tasks' counts of NaN to the driver.
 *
 * @param accumulator Spark's way to do so
 */
public record SparkLedger(CollectionAccumulator<NanAsZero.Count> accumulator)
    implements NanAsZero.Ledger {
  public static void attach(JavaSparkContext spark, FieldSource source) {
    if (source instanceof NanAsZero zeroed) {
      zeroed.countIn(new SparkLedger(spark.sc().collectionAccumulator()));
    }
  }

  @Override
  public void add(NanAsZero.Count count) {
    accumulator.add(count);
  }

  @Override
  public List<NanAsZero.Count> counts() {
    return accumulator.value();
  }
}
