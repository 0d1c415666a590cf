"""Runs files of SQL, fills the table frames, and prints the rows of views.

Standard input: {"dialect", "jobs": [{"frames": [[id, is_extended, hex]], "files", "views"}]}.
Standard output: for each job, each view's rows. Integers are text, bytes hex, and NaN and the infinities words.
The time of a frame is its place in the list. Without "frames", the files must make the table.
"""

import json
import math
import sys
from decimal import Decimal
from pathlib import Path


class DuckDb:
    def __init__(self):
        import duckdb

        self.connection = duckdb.connect()

    def fill(self, rows):
        self.run("CREATE OR REPLACE TABLE frames (time DOUBLE, id UINTEGER, is_extended BOOLEAN, data BLOB)")
        values = [f"({time}, {can_id}, {flag}, unhex('{data.hex()}'))" for time, can_id, flag, data in rows]
        if values:
            self.run(f"INSERT INTO frames VALUES {', '.join(values)}")

    def run(self, text):
        self.connection.execute(text)

    def rows(self, view):
        name = view.replace('"', '""')
        result = self.connection.execute(f'SELECT * FROM "{name}" ORDER BY time')
        return [dict(zip((column[0] for column in result.description), row)) for row in result.fetchall()]


class Spark:
    def __init__(self):
        from pyspark.sql import SparkSession

        builder = SparkSession.builder.master("local[2]").config("spark.ui.enabled", "false")
        self.spark = builder.config("spark.driver.host", "127.0.0.1").getOrCreate()
        self.spark.sparkContext.setLogLevel("OFF")

    def fill(self, rows):
        schema = "time double, id int, is_extended boolean, data binary"
        self.spark.createDataFrame(rows, schema).coalesce(1).cache().createOrReplaceTempView("frames")

    def run(self, text):
        for statement in text.split(";")[:-1]:
            self.spark.sql(statement)

    def rows(self, view):
        rows = self.spark.table(f"`{view.replace('`', '``')}`").collect()
        return sorted((row.asDict() for row in rows), key=lambda row: row["time"])


def plain(value):
    if isinstance(value, (bytes, bytearray)):
        return value.hex().upper()
    is_integer = isinstance(value, (int, Decimal)) and not isinstance(value, bool)
    return str(value) if is_integer or (isinstance(value, float) and not math.isfinite(value)) else value


def answer(engine, job):
    if "frames" in job:
        rows = enumerate(job["frames"])
        engine.fill([(float(time), can_id, flag, bytes.fromhex(data)) for time, (can_id, flag, data) in rows])
    for file in job["files"]:
        engine.run(Path(file).read_text(encoding="utf8"))
    return {view: [{key: plain(value) for key, value in row.items()} for row in engine.rows(view)] for view in job["views"]}


request = json.load(sys.stdin)
engine = {"duckdb": DuckDb, "spark": Spark}[request["dialect"]]()
json.dump([answer(engine, job) for job in request["jobs"]], sys.stdout)
