"""Prints the seconds that each side takes for the same frames. bus.sql lies in the working directory."""

import json
import statistics
import sys
import time

import cantools
import duckdb

COUNT = 10_000_000

database = cantools.database.load_file(sys.argv[1], strict=False)
# cantools refuses the random payloads of multiplexed frames, and of those whose signals do not fit.
messages = []
for message in database.messages:
    try:
        if message.signals and not message.is_multiplexed() and message.length <= 8:
            messages += [message] if database.decode_message(message.frame_id, bytes(message.length)) else []
    except Exception:
        pass

connection = duckdb.connect()
kinds = ", ".join(f"({at}, {m.frame_id}, {m.is_extended_frame}, {m.length})" for at, m in enumerate(messages))
connection.execute(f"""
    CREATE TABLE log AS
    SELECT i / 1000 AS time, id, is_extended, unhex(lpad(hex(hash(i)), 16, '0'))[1:size] AS data
    FROM range({COUNT}) AS numbers(i) JOIN (VALUES {kinds}) AS kinds(kind, id, is_extended, size) ON kind = i % {len(messages)};
    COPY (FROM log ORDER BY time) TO 'time.parquet';
    COPY (FROM log ORDER BY id, time) TO 'id.parquet';
""")


def ours(prepare):
    """Every column of every view is summed, so that none is optimised away."""
    own = duckdb.connect()
    start = time.perf_counter()
    own.execute(prepare)
    own.execute(open("bus.sql", encoding="utf8").read())
    counts = [own.execute(f'SELECT count(*), sum(COLUMNS(*)) FROM "bus_{m.name}"').fetchone()[0] for m in messages]
    seconds = time.perf_counter() - start
    assert sum(counts) == COUNT
    return seconds


def theirs():
    """Only the calls are timed, not the reading."""
    rows, seconds = connection.execute("SELECT id, data FROM 'time.parquet'"), 0.0
    while batch := rows.fetchmany(100_000):
        start = time.perf_counter()
        for frame_id, data in batch:
            database.decode_message(frame_id, data, decode_choices=False)
        seconds += time.perf_counter() - start
    return seconds


WAYS = {
    "Sorted by id, read in place": "CREATE VIEW frames AS FROM 'id.parquet'",
    "In the order of time, loaded and sorted": "CREATE TABLE frames AS FROM 'time.parquet' ORDER BY id",
}
figures = {way: statistics.median(ours(prepare) for _ in range(3)) for way, prepare in WAYS.items()}
print(json.dumps({"views": len(messages), "theirs": theirs(), **figures}))
