import java.sql.*;
import java.util.*;

/** Logs in with pgjdbc, for ../login.ts to judge. */
public class LogIn {
  public static void main(String[] arguments) throws SQLException {
    Map<String, String> env = System.getenv();
    Properties properties = new Properties();
    for (String name : List.of("user", "password", "sslmode", "sslrootcert", "channelBinding")) {
      properties.setProperty(name, env.get("PG" + name.toUpperCase(Locale.ROOT)));
    }
    String url = "jdbc:postgresql://%s:%s/%s".formatted(env.get("PGHOST"), env.get("PGPORT"), env.get("PGDATABASE"));
    try (Connection connection = DriverManager.getConnection(url, properties)) {
      ResultSet rows = connection.createStatement().executeQuery(env.get("LOGIN_SQL"));
      while (rows.next()) System.out.println(rows.getString(1));
    }
  }
}
