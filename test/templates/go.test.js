import { readdirSync } from "node:fs";
import { carIn, everythingIn } from "../support/languages.js";
import { follow } from "../support/manual.js";
import { needs } from "../support/tools.js";

needs("go", "gofmt")("the output is clean under gofmt and go vet", () => {
  const workspace = everythingIn("go");
  const protection =
    "-s counter -re Counter -s checksum -re Coolant -op checksum -ov crc8-j1850 -op saturate -ov valid";
  workspace.gen(`${protection} -dbc car.dbc -o guarded -t go -op harness`);
  expect(readdirSync(workspace.path("out"))).toEqual(expect.arrayContaining(["class", "harness_bus", "harness.go"]));
  expect(workspace.run("gofmt", "-d out guarded")).toBe("");
  for (const folder of ["out", "guarded"]) workspace.run("go", "vet ./...", { cwd: workspace.path(folder) });
});

needs("go")("the example of docs/logs/go.md runs", () => void follow("go.md"));

const PROGRAM = `package main

import (
	"demo/car"
	"demo/sender"
	"errors"
	"fmt"
	"math"
	"testing"
)

func main() {
	var buffer, zeros [car.LargestSize]byte
	allocations := 0.0
	for _, info := range car.Frames {
		frame, raw := info.New(), info.NewRaw()
		allocations += testing.AllocsPerRun(5, func() {
			_, packing := raw.Pack(buffer[:0])
			_, encoding := frame.Encode(buffer[:0])
			if packing != nil || encoding != nil || raw.Unpack(zeros[:]) != nil || frame.Decode(zeros[:]) != nil {
				panic(info.Name)
			}
		})
	}
	fmt.Println(len(car.Frames) > 10, allocations)

	engine := car.NewEngine()
	fmt.Println(engine.Decode([]byte{0, 0, 0, 5, 0, 0, 0, 0}), engine.Gear, car.GearNotAvailable)
	coolant := car.EngineInfo.Signal("Coolant")
	fmt.Println(car.EngineInfo.CycleTime, coolant.Min, coolant.Max, car.BroadcastInfo.PGN == 0xF004)
	value := car.BroadcastInfo.Signal("Value")
	fmt.Println(value.IsError(254), value.IsNotAvailable(254), value.IsNotAvailable(255), coolant.IsError(214))
	fmt.Printf("%+v\\n", car.NewQuery())
	engine.Counter = 0x12
	data, _ := engine.Encode([]byte{9})
	cut := car.EngineRaw{Counter: 0x12}
	packed, _ := cut.Pack(nil)
	fmt.Println(data[0], data[7], packed[6], cut.CheckRanges())
	_, unknown := car.Decode(0x101|car.Extended, zeros[:])
	fmt.Println(errors.Is(engine.Decode([]byte{0}), car.ErrTooShort), errors.Is(unknown, car.ErrUnknownID))
	engine.Speed = math.NaN()
	var signal car.RangeError
	data, err := engine.Encode(nil)
	fmt.Println(data, errors.As(err, &signal), string(signal))
	_, err = (&sender.EngineRaw{Counter: 15}).Pack(nil)
	fmt.Println(err)
}
`;

needs("go")("a program packs without allocating, and sees labels, descriptions and errors", () => {
  const workspace = carIn("go", { "main.go": PROGRAM, "go.mod": "module demo\ngo 1.21\n" });
  expect(workspace.run("go", "run .").split("\n")).toEqual([
    "true 0",
    "<nil> 5 Not available",
    "20ms -40 200 true",
    "true false true false",
    expect.stringMatching(/^\{Service:1 Page:3 .*Amps:-1 /),
    '9 15 2 the value of "Counter" is out of range',
    "true true",
    "[] true Speed",
    'the value of "Counter" is out of range',
    "",
  ]);
});

needs("go")("names that the package needs itself, or that Go's tools read, do no harm", () => {
  const frames = ["Engine", "NewEngine", "Engine_Info", "Find", "Decode", "Frame", "3D", "Long".repeat(30)].map(
    (name, at) =>
      `BO_ ${at + 1} ${name}: 1 A\n SG_ Info : 0|4@1+ (1,0) [0|0] "" A\n SG_ Pack : 4|4@1+ (1,0) [0|0] "" A`,
  );
  const comment = `CM_ BO_ 1 "a\n\nA Heading\n\n  indented ''quoted''\n#  x\n+build ignore";\nVAL_ 7 Info 1 "On" ;`;
  const workspace = carIn("go", { "names.dbc": `BU_: A\n${frames.join("\n")}\n${comment}` });
  workspace.gen("-b can_test -dbc names.dbc -b main -dbc names.dbc -b func -dbc names.dbc -o out -t go -op harness");
  expect(workspace.run("gofmt", "-d out")).toBe("");
  workspace.run("go", "vet ./...", { cwd: workspace.path("out") });
});
