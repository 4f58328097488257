package org.freefield.io.internal.format.parquet;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;

/** An in-memory DuckDB that uses only the extensions that are built in. */
public final class DuckDb implements AutoCloseable {
  private final Connection connection;

  public DuckDb() throws SQLException {
    Properties settings = new Properties();
    settings.setProperty("autoinstall_known_extensions", "false");
    settings.setProperty("autoload_known_extensions", "false");
    settings.setProperty("threads", "1");
    connection = DriverManager.getConnection("jdbc:duckdb:", settings);
  }

  static String literal(Object text) {
    return "'" + text.toString().replace("'", "''") + "'";
  }

  /** Returns the first row of a query whose columns are integers. */
  List<Long> row(String query) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(query)) {
      rows.next();
      List<Long> row = new ArrayList<>();
      for (int column = 1; column <= rows.getMetaData().getColumnCount(); column++) {
        row.add(rows.getLong(column));
      }
      return row;
    }
  }

  /** Returns a query's rows as lines, with their values between commas. */
  public String text(String query) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(query)) {
      StringBuilder text = new StringBuilder();
      while (rows.next()) {
        for (int column = 1; column <= rows.getMetaData().getColumnCount(); column++) {
          text.append(column == 1 ? "\n" : ",").append(rows.getString(column));
        }
      }
      return text.toString().strip();
    }
  }

  public Path copy(String query, Path target, String options) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      String format = options.isEmpty() ? "FORMAT parquet" : "FORMAT parquet, " + options;
      statement.execute("COPY (" + query + ") TO " + literal(target) + " (" + format + ")");
    }
    return target;
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
