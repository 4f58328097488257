package org.freefield.submit.cluster;

import static org.apache.spark.sql.functions.expr;

import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** A user's own Spark application, which knows Freefield only by the name of its data source. */
public final class DataSourceApplication {
  private DataSourceApplication() {}

  /** Takes a source, its spacing and a folder for the results. */
  public static void main(String[] words) {
    SparkSession spark = SparkSession.builder().getOrCreate();
    String phi = words[2] + "/phi";
    Dataset<Row> rho = spark.read().format("freefield").option("spacing", words[1]).load(words[0]);
    rho.write().format("freefield").option("command", "solve").save(phi);
    spark.sql("CREATE TEMPORARY VIEW phi USING freefield OPTIONS (path '" + phi + "')");
    System.out.println(spark.sql("SELECT count(*) FROM phi WHERE i < 2").collectAsList());
    spark.table("phi").drop("i", "j", "k").write().format("freefield").save(phi + ".npy");

    try {
      rho.write().format("freefield").save(phi);
    } catch (Exception taken) { // Spark throws checked ones undeclared.
      System.out.println(errorClass(taken));
    }
    try {
      rho.withColumn("x", expr("2 * x")).write().format("freefield").save(phi + "-moved");
    } catch (IllegalArgumentException moved) {
      System.out.println("refused");
    }

    String forces = words[2] + "/forces";
    spark
        .range(2)
        .selectExpr("id", "3D * id AS x", "1D * id AS y", "2D * id AS z")
        .write()
        .format("freefield")
        .option("command", "particles")
        .option("shape", "12")
        .save(forces);
    Dataset<Row> stars = spark.read().format("freefield").load(forces);
    System.out.println(stars.selectExpr("id", "grad_x < 0").orderBy("id").collectAsList());
    spark.stop();
  }

  @SuppressWarnings("deprecation") // Spark 3.5 has no getCondition().
  private static String errorClass(Exception failure) {
    return ((SparkThrowable) failure).getErrorClass();
  }
}
