from pathlib import Path

import duckdb
from matplotlib.figure import Figure

for file in "out/load.sql", "out/car.sql":
    duckdb.execute(Path(file).read_text(encoding="utf8"))

SECONDS = "round(time - (SELECT min(time) FROM frames), 3) AS time"
engine = f"SELECT {SECONDS}, Speed, Torque, Gear_label AS Gear FROM car_Engine ORDER BY time"
duckdb.sql(engine).write_csv("out/engine.csv")

figure = Figure(figsize=(8, 5), layout="constrained")
curves = [("car_Engine", "Speed", "rpm"), ("car_Pedals", "Throttle", "%")]
for axes, (view, signal, unit) in zip(figure.subplots(len(curves), sharex=True), curves):
    columns = duckdb.sql(f"SELECT {SECONDS}, {signal} FROM {view} ORDER BY time").fetchnumpy()
    axes.step(columns["time"], columns[signal], where="post")
    axes.set_ylabel(f"{signal} in {unit}")
figure.supxlabel("Seconds")
figure.savefig("out/drive.png")
