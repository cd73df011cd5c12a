// Prints what pgx sees, for ../exercise.ts to judge.
package main

import (
	"context"
	"database/sql/driver"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
)

var ctx = context.Background()

func main() {
	conn := must(pgx.Connect(ctx, os.Getenv("DATABASE_URL")))
	check(conn.Ping(ctx))
	for _, row := range must(query(conn, "TABLES_SQL")) {
		fmt.Println("table", row[0])
	}
	for _, row := range must(query(conn, "COLUMNS_SQL")) {
		fmt.Println("column", row[0])
	}
	copyOriginals(conn)
	for id := range 10 {
		fmt.Println("square", must(query(conn, "SQUARE_SQL", id))[0][0])
	}
	stream(conn)

	time.AfterFunc(time.Second, func() { check(conn.PgConn().CancelRequest(ctx)) })
	for _, statement := range []string{"ENDLESS_SQL", "FAILING_SQL"} {
		var failure *pgconn.PgError
		if _, err := query(conn, statement); errors.As(err, &failure) {
			fmt.Println("error", failure.Code)
		}
		fmt.Println("recovered", must(query(conn, "SQUARE_SQL", 7))[0][0])
	}
}

// Runs the statement that an environment variable holds.
func query(conn *pgx.Conn, variable string, parameters ...any) ([][]any, error) {
	rows, _ := conn.Query(ctx, os.Getenv(variable), parameters...)
	return pgx.CollectRows(rows, func(row pgx.CollectableRow) ([]any, error) { return row.Values() })
}

// Writes the rows once as a pipeline of statements, and once by binary COPY.
func copyOriginals(conn *pgx.Conn) {
	originals := must(query(conn, "READ_SQL"))
	for _, value := range originals[0] {
		fmt.Println("value", printed(value))
	}
	batch := &pgx.Batch{}
	for _, row := range originals {
		batch.Queue(os.Getenv("WRITE_SQL"), row...)
	}
	check(conn.SendBatch(ctx, batch).Close())

	var columns []string
	for _, field := range must(conn.Prepare(ctx, "", os.Getenv("READ_SQL"))).Fields {
		columns = append(columns, field.Name)
	}
	must(conn.CopyFrom(ctx, pgx.Identifier{"copies"}, columns, pgx.CopyFromRows(originals)))
}

func stream(conn *pgx.Conn) {
	var id, sum int64
	tag := must(pgx.ForEachRow(must(conn.Query(ctx, os.Getenv("LARGE_SQL"))), []any{&id}, func() error {
		sum += id
		return nil
	}))
	fmt.Println("paged", tag.RowsAffected(), sum)
}

func printed(value any) any {
	switch value := value.(type) {
	case []byte:
		return fmt.Sprintf("%x", value)
	case []any, map[string]any:
		return string(must(json.Marshal(value)))
	case driver.Valuer:
		return must(value.Value())
	default:
		return value
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}
