import java.sql.*;
import java.util.*;

/** Prints what pgjdbc sees, for ../exercise.ts to judge. */
public class Exercise {
  private static final Map<String, String> ENV = System.getenv();
  /** From its sixth run on, the driver prepares a statement on the server and asks for binary results. */
  private static final int RUNS = 10;

  public static void main(String[] arguments) throws Exception {
    String url = "jdbc:postgresql://%s:%s/%s".formatted(ENV.get("PGHOST"), ENV.get("PGPORT"), ENV.get("PGDATABASE"));
    try (Connection connection = DriverManager.getConnection(url, ENV.get("PGUSER"), "")) {
      listCatalog(connection.getMetaData());
      copyOriginals(connection);
      PreparedStatement squares = connection.prepareStatement(ENV.get("SQUARE_SQL"));
      for (int id = 0; id < RUNS; id++) System.out.println("square " + square(squares, id));
      page(connection);
      for (String sql : List.of(ENV.get("ENDLESS_SQL"), ENV.get("FAILING_SQL"))) {
        fail(connection, sql);
        System.out.println("recovered " + square(squares, 7));
      }
    }
  }

  private static void listCatalog(DatabaseMetaData catalog) throws SQLException {
    ResultSet tables = catalog.getTables(null, "default", "%", new String[] {"TABLE", "VIEW"});
    while (tables.next()) System.out.println("table " + tables.getString("TABLE_NAME"));
    ResultSet columns = catalog.getColumns(null, "default", "originals", "%");
    while (columns.next()) System.out.println("column " + columns.getString("COLUMN_NAME"));

    // What a database browser goes on to ask for.
    for (ResultSet rows : List.of(catalog.getCatalogs(), catalog.getSchemas(), catalog.getTypeInfo())) {
      if (!rows.next()) throw new AssertionError("No rows of " + rows.getMetaData().getColumnName(1));
    }
    catalog.getPrimaryKeys(null, "default", "originals");
    catalog.getImportedKeys(null, "default", "originals");
    catalog.getIndexInfo(null, "default", "originals", false, true);
    catalog.getTablePrivileges(null, "default", "originals");
    catalog.getFunctions(null, "default", "%");
    catalog.getProcedures(null, "default", "%");
    catalog.getUDTs(null, "default", "%", null);
    catalog.getSQLKeywords();
    catalog.getMaxTableNameLength();
    catalog.getDefaultTransactionIsolation();
  }

  private static void copyOriginals(Connection connection) throws SQLException {
    PreparedStatement read = connection.prepareStatement(ENV.get("READ_SQL"));
    PreparedStatement write = connection.prepareStatement(ENV.get("WRITE_SQL"));
    for (int run = 1; run <= RUNS; run++) {
      ResultSet rows = read.executeQuery();
      // The first run is read as text, and the last as binary.
      while ((run == 1 || run == RUNS) && rows.next()) {
        for (int column = 1; column <= rows.getMetaData().getColumnCount(); column++) {
          Object value = rows.getObject(column);
          if (run == RUNS && value != null) System.out.println("value " + printed(value));
          write.setObject(column, value);
        }
        write.addBatch();
      }
    }
    write.executeBatch();
  }

  private static String printed(Object value) {
    return value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : value.toString();
  }

  private static long square(PreparedStatement squares, int id) throws SQLException {
    squares.setInt(1, id);
    ResultSet rows = squares.executeQuery();
    rows.next();
    return rows.getLong(1);
  }

  private static void page(Connection connection) throws SQLException {
    connection.setAutoCommit(false);
    Statement statement = connection.createStatement();
    statement.setFetchSize(Integer.parseInt(ENV.get("PAGE_ROWS")));
    LongSummaryStatistics ids = new LongSummaryStatistics();
    for (ResultSet rows = statement.executeQuery(ENV.get("LARGE_SQL")); rows.next(); ) ids.accept(rows.getLong(1));
    System.out.println("paged " + ids.getCount() + " " + ids.getSum());
    connection.setAutoCommit(true);
  }

  private static void fail(Connection connection, String sql) {
    try (Statement statement = connection.createStatement()) {
      if (sql.equals(ENV.get("ENDLESS_SQL"))) statement.setQueryTimeout(1);
      statement.executeQuery(sql);
    } catch (SQLException error) {
      System.out.println("error " + error.getSQLState());
    }
  }
}
