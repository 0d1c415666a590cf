import { carIn, everythingIn } from "../support/languages.js";
import { follow } from "../support/manual.js";
import { needs } from "../support/tools.js";

const LIBRARY = `//! Every bus.
#![no_std]
#![forbid(unsafe_code)]
#![deny(missing_docs)]
pub mod car;
pub mod class;
pub mod harness_bus;
pub mod random;
pub mod strict;
`;

needs("clippy-driver")("the output is clean under clippy, and the modules need neither std nor unsafe", () => {
  const workspace = everythingIn("rust").write({ "out/lib.rs": LIBRARY });
  const clippy = (args) => workspace.try("clippy-driver", `--emit metadata -D warnings ${args}`).stderr;
  expect(clippy("--edition 2024 --crate-type lib out/lib.rs")).toBe("");
  expect(clippy("--edition 2021 out/harness.rs")).toBe("");
});

needs("rustc")("the example of docs/control-unit/rust.md runs", () => void follow("rust.md"));

const PROGRAM = `
mod car;
mod sender;
use car::{pages, query, query_raw, Engine, EngineRaw, Frame, Gear, Id, Query, QueryRaw};

static START: Engine = Engine::new();

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let engine = Engine { speed: 800.25, gear: Gear::Drive, running: true, ..START };
    println!("{}", Frame::decode(Engine::ID, &engine.encode()?)? == Frame::Engine(engine));
    let unknown = Engine::decode(&[0, 0, 0, 5, 0, 0, 0, 0])?;
    println!("{:?} {:?} {:?}", unknown.gear, unknown.encode()?[3], Gear::NotAvailable.label());
    println!("{:?} {:?} {:X}", Engine::CYCLE_TIME, Engine::COOLANT_INFO.limits, car::Broadcast::PGN);
    println!("{:?}", Query::default());
    println!("{:?}", car::Pages::decode(&[0; 16])?.kind == pages::Kind::Plain { low: 0, both: 0 });
    let wrong = Query { service: query::Service::M2 { service: 7, code: 0 } };
    println!("{:?} {:?}", wrong.encode(), QueryRaw { service: query_raw::Service::Unlisted(1) }.pack());
    println!("{:?}", EngineRaw { counter: 0x12, ..EngineRaw::new() }.pack()?[6]);
    println!("{:?}", Engine { counter: 0x12, ..START }.encode()?[6]);
    println!("{}", Engine::decode(&[0]).unwrap_err());
    println!("{}", Frame::Engine(engine).encode_into(&mut [0; 7]).unwrap_err());
    println!("{}", Frame::decode(Id::Extended(0x101), &[0; 8]).unwrap_err());
    println!("{}", Engine { speed: f64::NAN, ..START }.encode().unwrap_err());
    println!("{:?}", EngineRaw { gear: Gear::Unlisted(8), ..EngineRaw::new() }.check_ranges());
    let received = sender::EngineRaw::unpack(&[0, 0, 0, 0, 0, 0, 15, 0])?;
    println!("{} {:?}", received.counter, received.pack());
    Ok(())
}
`;

needs("rustc")("a program sees unknown values, multiplexing in the types and errors", () => {
  const workspace = carIn("rust", { "program.rs": PROGRAM });
  workspace.run("rustc", "--edition 2021 -D warnings program.rs");
  expect(workspace.run("./program").split("\n")).toEqual([
    "true",
    'Unlisted(5) 5 Some("Not available")',
    "20ms Some((-40.0, 200.0)) F004",
    "Query { service: M1 { page: M2 { page: 3, amps: -1.0 } } }",
    "true",
    'Err(WrongVariant("Service")) Err(WrongVariant("Service"))',
    "2",
    "15",
    "the frame needs 8 bytes, not 1",
    "the frame needs 8 bytes, not 7",
    "no frame has the id 00000101",
    "Speed is not a number",
    'Err(OutOfRange("Gear"))',
    '15 Err(OutOfRange("Counter"))',
    "",
  ]);
});
