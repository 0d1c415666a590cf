import { Fault } from "../diagnostics/diagnostic.js";
import { nearest, suggestion } from "../diagnostics/nearest.js";
import { declared } from "../formats/building/objects.js";
import { type Database, type Declared, type DeclaredFrame, type Name, withPdus } from "../formats/database.js";
import type { BusJob } from "../job.js";
import { namePattern } from "./pattern.js";
import { type Requests, WHOLE_NAME } from "./requests.js";

type Role = "sends" | "receives";

interface Claim {
  readonly role: Role;
  readonly pattern: string;
  readonly matches: (frame: Declared) => boolean;
}

const nameOf = ({ name, longName }: Declared): string => longName ?? name;
const textOf = ({ role, pattern }: Claim): string => `--${role} '${pattern}'`;
const settingOf = ({ role, pattern }: Claim): string => `${role}=${pattern}`;

function claimOf(role: Role, pattern: string | undefined): Claim[] {
  if (pattern === undefined) return [];
  const regex = namePattern(pattern);
  return [{ role, pattern, matches: (frame) => regex.test(frame.name) || regex.test(nameOf(frame)) }];
}

/** What `--sends` and `--receives` say of the node of `-me`. It is written into the database, as if the file said so. */
export class Roles {
  readonly #claims: readonly Claim[];
  readonly #me: string;

  constructor({ sends, receives, me }: BusJob) {
    this.#claims = [...claimOf("sends", sends), ...claimOf("receives", receives)];
    this.#me = me ?? "";
    const [claim] = this.#claims;
    if (!claim || me) return;
    const hint = "name it with -me NODE; it need not be in the file";
    throw new Fault("usage", `${textOf(claim)} needs the node that ${claim.role}`, { hint, setting: settingOf(claim) });
  }

  assignIn(database: Database, requests: Requests): Database {
    if (this.#claims.length === 0) return database;
    const { frames, nodes, at } = database;
    for (const claim of this.#claims) {
      requests.note(`${textOf(claim)} matches no frame`, frames.some(claim.matches), () => ({
        hint: hintFor(claim, frames),
        setting: settingOf(claim),
      }));
    }
    const listed = nodes.find(({ name, longName }) => name === this.#me || longName === this.#me);
    const node = listed ?? declared({ name: this.#me, at });
    let isUsed = false;
    for (const frame of frames.filter(({ isWanted }) => isWanted)) {
      const role = this.#roleIn(frame);
      if (role) for (const layout of withPdus([frame])) assign(layout, role, node);
      isUsed ||= role !== undefined;
    }
    return listed || !isUsed ? database : { ...database, nodes: [...nodes, node] };
  }

  #roleIn(frame: DeclaredFrame): Role | undefined {
    const [claim, rival] = this.#claims.filter(({ matches }) => matches(frame));
    if (!claim || !rival) return claim?.role;
    const hint = `a node does one or the other; a regex can spare a name, as in '(?!${nameOf(frame)}$).*'`;
    const message = `frame ${nameOf(frame)} matches both ${textOf(claim)} and ${textOf(rival)}`;
    throw new Fault("usage", message, { hint, setting: settingOf(rival) });
  }
}

function assign(frame: DeclaredFrame, role: Role, node: Declared): void {
  const isMe = ({ name }: Name): boolean => name === node.name || name === node.longName;
  const me = { name: node.name, at: frame.at };
  const others = (names: readonly Name[]): Name[] => names.filter((name) => !isMe(name));
  const receivers = (names: readonly Name[] = []): Name[] =>
    role === "sends" ? others(names) : names.some(isMe) ? [...names] : [...names, me];
  const { senders } = frame;
  for (const signal of frame.signals) Object.assign(signal, { receivers: receivers(signal.receivers) });
  Object.assign(frame, {
    senders: role === "receives" ? others(senders) : senders.some(isMe) ? senders : [me],
    receivers: receivers(frame.receivers),
    byFlag: { isSent: role === "sends", listedSenders: senders },
  } satisfies Partial<DeclaredFrame>);
}

function hintFor({ pattern, matches }: Claim, frames: readonly DeclaredFrame[]): string {
  const carrier = frames.find(({ container }) => container?.pdus.some(matches));
  if (carrier) return `a PDU goes with its container: name ${nameOf(carrier)}`;
  return suggestion(nearest(pattern, frames.map(nameOf))) ?? WHOLE_NAME;
}
