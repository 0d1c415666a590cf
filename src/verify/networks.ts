import type { Feature } from "../template/group/schema.js";
import type { ProbeFrame, ProbeSignal } from "./probe.js";

export interface ProbeNetwork {
  readonly name: "integers" | Feature;
  /** It is not tried if the group leaves out one of these, or its own name. */
  readonly needs?: readonly Feature[];
  readonly frames: readonly ProbeFrame[];
}

type Details = Partial<ProbeSignal>;
type Layout = Pick<ProbeFrame, "size" | "signals"> & Partial<ProbeFrame>;

const ORDERS = [false, true];
const SIGNS = ["unsigned", "signed"] as const;
const from = (first: number, last: number): number[] => Array.from({ length: last - first + 1 }, (_, at) => first + at);

/** `place` counts the bits before it, in its own byte order. */
function signalAt(place: number, length: number, details: Details = {}): ProbeSignal {
  const { isBigEndian = false, kind = "unsigned" } = details;
  const start = isBigEndian ? place - (place % 8) + 7 - (place % 8) : place;
  const name = `${kind.charAt(0).toUpperCase()}${length}At${start}`;
  return { name, start, length, isBigEndian, kind, factor: 1, offset: 0, ...details };
}

/** Signals of each length, side by side from the first bit that each of `gaps` gives. */
function rows(lengths: readonly number[], gaps: (length: number) => number[], size = 8): Layout[] {
  const kinds = ORDERS.flatMap((isBigEndian) => SIGNS.map((kind) => ({ isBigEndian, kind })));
  return lengths.flatMap((length) =>
    [...new Set(gaps(length))].flatMap((gap) =>
      kinds.map((details) => {
        // An odd step comes to every bit of a byte.
        const step = length | 1;
        const count = Math.min(8, 1 + Math.floor((8 * size - gap - length) / step));
        return { size, signals: from(0, count - 1).map((at) => signalAt(gap + at * step, length, details)) };
      }),
    ),
  );
}

const alignedAndNot = (length: number): number[] => [
  ...(length % 8 === 0 ? [0] : []),
  Math.min(1 + (length % 7), 64 - length),
];

const SCALINGS = [
  [0.5, 0],
  [0.1, 0],
  [1, -40],
  [-0.25, 100],
  [1000, 0.5],
  [1e-7, -0.001],
] as const;

const scaled: Layout[] = SCALINGS.map(([factor, offset]) => ({
  size: 3,
  signals: SIGNS.map((kind, at) => signalAt(12 * at, 12, { kind, factor, offset })),
}));

const others: Layout[] = [
  { size: 1, id: 1, isExtended: true, signals: [signalAt(0, 7)] },
  { size: 2, id: 0x1fffffff, isExtended: true, signals: [signalAt(0, 8), signalAt(8, 8, { isBigEndian: true })] },
  { size: 2, signals: [signalAt(0, 8, { initial: 60, offset: -40 }), signalAt(8, 5, { initial: -3, kind: "signed" })] },
  { size: 0, signals: [] },
];

const floats: Layout[] = ORDERS.flatMap((isBigEndian) => {
  const details = { isBigEndian, kind: "float" } as const;
  return [
    { size: 8, signals: [signalAt(0, 32, details), signalAt(32, 32, { ...details, factor: 0.5, offset: -8 })] },
    { size: 5, signals: [signalAt(0, 3, { isBigEndian }), signalAt(3, 32, details)] },
    { size: 8, signals: [signalAt(0, 64, details)] },
  ];
});

const when = (name: string, ...ranges: [number, number][]): Details => ({ selector: { name, ranges } });

const multiplexed: Layout[] = ORDERS.map((isBigEndian) => ({
  size: 4,
  signals: [
    signalAt(0, 4, { isBigEndian, ...when("Page", [3, 3]) }),
    signalAt(6, 4, { isBigEndian, name: "Page" }),
    signalAt(10, 12, { isBigEndian, kind: "signed", factor: 0.5, ...when("Page", [0, 0]) }),
    signalAt(10, 9, { isBigEndian, offset: 7, ...when("Page", [3, 3]) }),
    signalAt(12, 3, { isBigEndian, ...when("Page", [15, 15]) }),
    signalAt(24, 8, { isBigEndian }),
  ],
}));

const nested: Layout = {
  size: 4,
  signals: [
    signalAt(0, 4, { name: "Outer" }),
    signalAt(4, 3, { name: "Inner", ...when("Outer", [1, 1], [4, 6]) }),
    signalAt(4, 12, when("Outer", [2, 3])),
    signalAt(8, 2, { name: "Innermost", ...when("Inner", [0, 1]) }),
    signalAt(8, 8, { kind: "signed", ...when("Inner", [2, 2], [5, 7]) }),
    signalAt(10, 6, when("Innermost", [0, 0])),
    signalAt(16, 2, { name: "Second" }),
    signalAt(18, 9, when("Second", [1, 2])),
  ],
};

const long: Layout[] = [12, 16, 20, 24, 32, 48, 64].flatMap((size) =>
  ORDERS.map((isBigEndian) => ({
    size,
    signals: [signalAt(59, 11, { isBigEndian, kind: "signed" }), signalAt(8 * size - 19, 19, { isBigEndian })],
  })),
);

const arrays: Layout[] = ORDERS.flatMap((isBigEndian) =>
  [0, 3].map((place) => ({ size: 12, signals: [signalAt(place, 72, { isBigEndian, kind: "bytes" })] })),
);

const NAMES = [
  "class int end type func self None default match for data raw value values",
  "Speed speed SPEED Oil_Temp OilTemp 2ndGear _hidden size id name pack unpack",
  "Error String Object Math main this true null NULL constructor length",
];
const TEXT = "°C µs 温度 \"q\" 'a' \x27\x27\x27 */ /* --> ]] \\u000a \\n %s %d ${x} #{x} `b` {{x}} ??/\nnext line\\";

const awkward: Layout[] = [
  ...NAMES.map((names) => ({ size: 2, signals: names.split(" ").map((name, at) => signalAt(at, 1, { name })) })),
  ..."class end Object String Error main Engine ENGINE Engine_Raw 3D".split(" ").map((name) => ({
    name,
    size: 1,
    signals: [signalAt(0, 3, { text: TEXT })],
  })),
];

function network(name: ProbeNetwork["name"], layouts: readonly Layout[], needs?: readonly Feature[]): ProbeNetwork {
  const frames = layouts.map((layout, at) => ({ name: `Frame${at + 1}`, id: at + 1, isExtended: false, ...layout }));
  return { name, needs, frames };
}

/** The plainest first. */
export const NETWORKS: readonly ProbeNetwork[] = [
  network("integers", [...rows(from(1, 32), alignedAndNot), ...scaled, ...others]),
  network("wide-integers", rows(from(33, 64), alignedAndNot)),
  network("floats", floats),
  network("multiplexing", multiplexed),
  network("nested-multiplexing", [nested], ["multiplexing"]),
  network("can-fd", long),
  network(
    "can-fd",
    rows([58, 64], () => [7], 12),
    ["wide-integers"],
  ),
  network("byte-arrays", arrays, ["can-fd"]),
  network("awkward-names", awkward),
];
