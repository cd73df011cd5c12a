"""Prints, as JSON, what SQLAlchemy reflects from the server on the given port."""

import json
import sys

import sqlalchemy

engine = sqlalchemy.create_engine(f"postgresql+psycopg2://ada@127.0.0.1:{sys.argv[1]}/{sys.argv[2]}")
inspector = sqlalchemy.inspect(engine)
metadata = sqlalchemy.MetaData()
metadata.reflect(engine, schema="shop", views=True)
items = metadata.tables["shop.items"]
with engine.connect() as connection:
    names = connection.scalars(sqlalchemy.select(items.c.name).order_by(items.c.id)).all()

report = {
    "defaultSchema": inspector.default_schema_name,
    "schemas": inspector.get_schema_names(),
    "tables": sorted(inspector.get_table_names()),
    "views": inspector.get_view_names("shop"),
    "definition": inspector.get_view_definition("cheap", "shop"),
    "comment": inspector.get_table_comment("items", "shop")["text"],
    "columns": [
        [column["name"], column["type"].compile(engine.dialect), column["default"], column["comment"]]
        for column in inspector.get_columns("items", "shop")
    ],
    "fileColumns": [column["name"] for column in inspector.get_columns("people")],
    "exists": [inspector.has_table("people"), inspector.has_table("items"), inspector.has_schema("shop")],
    "lacking": [
        *inspector.get_pk_constraint("people")["constrained_columns"],
        *inspector.get_foreign_keys("people"),
        *inspector.get_indexes("people"),
        *inspector.get_unique_constraints("people"),
        *inspector.get_check_constraints("people"),
        *inspector.get_sequence_names(),
        *inspector.get_materialized_view_names(),
        *inspector.get_enums(),
        *inspector.get_domains(),
    ],
    "names": names,
}
print(json.dumps(report))
