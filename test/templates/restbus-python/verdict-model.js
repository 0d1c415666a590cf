// The rules of docs/using/evidence.md and docs/test-bench/scenarios.md, as questions asked of a whole run.
// It is written from those pages, and must not follow the templates.

const TIMEOUT_CYCLES = 3;
const DEFAULT_WAIT = 10_000;

// An instant is a millisecond and a place in it: messages in their order, the end of a `for` or `within`,
// lines in their order, time-outs, and last the lines that a time-out has released from a `wait`.
const PLACES = 10_000;
const [DEADLINES, TIMEOUTS, CLOSE] = [100, 4000, 5000];
const instant = (ms, place) => ms * PLACES + place;
const msOf = (at) => Math.floor(at / PLACES);
const range = (from, to) => Array.from({ length: Math.max(0, to - from) }, (_, index) => from + index);

const COMPARISONS = {
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

const timeoutOf = (frame) => frame.timeoutTime || TIMEOUT_CYCLES * frame.cycle || Infinity;
const pageTimeoutOf = (frame, page) =>
  frame.pageCycles[page] > frame.cycle
    ? TIMEOUT_CYCLES * frame.pageCycles[page]
    : timeoutOf(frame) * frame.pageCycles.length;
const isFresh = (message, life, at) => message !== undefined && at < instant(message.ms + life, TIMEOUTS);

/** All that can be asked about one of the device's frames, given the commands that have their instants. */
function historyOf(frame, { messages, end }, commands) {
  const orders = commands
    .filter(({ verb, target }) => /watch/.test(verb) && (target ?? frame) === frame)
    .toSorted((a, b) => a.at - b.at);
  const watchBefore = (at) => orders.findLast((order) => order.verb === "watch" && order.at <= at)?.at ?? -1;
  const isJudged = (at) => orders.findLast((order) => order.at <= at)?.verb !== "unwatch";

  const heard = messages.filter((message) => message.frame === frame);
  const flawOf = (message, before) => {
    if (message.damage) return message.damage;
    if (!frame.isProtected || !before || before.damage || before.at < watchBefore(message.at)) return undefined;
    const step = (message.count - before.count + 16) % 16;
    return step === 1 ? undefined : step === 0 ? "repeated count" : "lost count";
  };
  const checked = heard.map((message, index) => ({ ...message, kind: flawOf(message, heard[index - 1]) }));
  const good = checked.filter(({ kind }) => kind === undefined || kind === "lost count");
  const lastGood = (at, page) =>
    good.findLast((message) => message.at <= at && (page === undefined || message.page === page));

  const quietSince = (at) => Math.max(0, msOf(watchBefore(at)), heard.findLast((other) => other.at <= at)?.ms ?? 0);
  const timeouts = range(0, end)
    .map((ms) => ({ kind: "time-out", ms, at: instant(ms, TIMEOUTS) }))
    .filter(({ ms, at }) => ms === quietSince(at) + timeoutOf(frame));
  // A classic message cannot hold a long CAN FD frame, so it is also too short.
  const cutOff = checked
    .filter(({ kind }) => kind === "wrong format" && frame.isFd)
    .map((message) => ({ ...message, kind: "wrong size" }));
  const flaws = [...cutOff, ...checked.filter(({ kind }) => kind), ...timeouts].toSorted((a, b) => a.at - b.at);
  const events = flaws.filter(({ at }) => isJudged(at));
  const canTimeOut = timeoutOf(frame) < Infinity;

  return {
    frame,
    events,
    canTimeOut,
    isJudged,
    hasEvent: (at) => events.some((event) => event.at > watchBefore(at) && event.at <= at),
    muted: flaws.filter(({ at }) => !isJudged(at)),
    isAlive: (at) => (canTimeOut ? isFresh(lastGood(at), timeoutOf(frame), at) : lastGood(at)?.at > watchBefore(at)),
    /** The message whose value counts at that instant, if any. */
    carrier(page, at) {
      const life = page === undefined ? Infinity : pageTimeoutOf(frame, page);
      const message = lastGood(at, page);
      const since = good.filter((other) => other.at >= message?.at && other.at <= at);
      const hasLivedOn = since.every((one, index) => isFresh(one, timeoutOf(frame), since[index + 1]?.at ?? at));
      return hasLivedOn && isFresh(message, life, at) ? message : undefined;
    },
  };
}

/** Whether that many milliseconds after `from` are over. No time at all is over at once. */
const isOver = (from, span, at) => (span === 0 ? at >= from : at >= instant(msOf(from) + span, DEADLINES));

// Each judge gets the instants at which a line is open, and gives those at which it would hold and fail.
const JUDGES = {
  value({ frame, page, op, value, isNew, within, lasting, at: start }, looks, histories) {
    const { carrier } = histories.find((history) => history.frame === frame);
    const isTrue = (at) => {
      const message = carrier(page, at);
      return message !== undefined && (!isNew || message.at > start) && COMPARISONS[op](message.value, value);
    };
    const lapses = looks.filter((at) => !isTrue(at));
    const trueFrom = (at) => looks.find((look) => look > (lapses.findLast((lapse) => lapse <= at) ?? -1));
    return {
      holds: (at) => isTrue(at) && isOver(trueFrom(at), lasting, at),
      fails: (at) => !isTrue(at) && isOver(start, within, at),
    };
  },

  silent({ frame, ofStrays, within, lasting, at: start }, looks, histories, { messages }) {
    const noise = messages
      .filter((message) => (ofStrays ? message.stray : message.frame && (frame ?? message.frame) === message.frame))
      .map(({ at }) => at)
      .filter((at) => at > start);
    const quietFrom = (at) => noise.findLast((other) => other <= at) ?? start;
    return {
      holds: (at) => isOver(quietFrom(at), lasting, at),
      fails: (at) => msOf(quietFrom(at)) > msOf(start) + within,
    };
  },

  healthy({ frame, within, lasting, at: start }, looks, histories, { messages }) {
    const named = histories.filter((history) => (frame ?? history.frame) === history.frame);
    const judged = (at) => named.filter((history) => history.isJudged(at));
    const subjects = (at) => (judged(at).length > 0 ? judged(at) : named);
    const hasEvidence = (at) =>
      subjects(at).every(
        (one) =>
          one.isAlive(at) ||
          (!one.canTimeOut && subjects(at).some((other) => other.frame.bus === one.frame.bus && other.isAlive(at))),
      );
    const arrivals = messages.map(({ at }) => at).filter((at) => at > start && at < looks.at(-1));
    const firstSight = Math.min(...[looks, arrivals].map((instants) => instants.find(hasEvidence) ?? Infinity));
    const relapses = named.flatMap((one) =>
      one.muted.filter(({ at }) => at > firstSight && subjects(at).includes(one)),
    );
    const isLate = (at) => isOver(start, within + lasting, at);
    const hasLasted = (at) => isOver(judged(at).length > 0 ? start : firstSight, lasting, at);
    const waking = Math.max(0, ...named.filter((one) => one.canTimeOut).map((one) => timeoutOf(one.frame))) || Infinity;
    const hasOverslept = (at) => judged(at).length === 0 && firstSight > at && isOver(start, within + waking, at);
    return {
      holds: (at) => hasEvidence(at) && (hasLasted(at) || isLate(at)),
      fails: (at) =>
        subjects(at).some((one) => one.hasEvent(at)) ||
        relapses.some((relapse) => relapse.at <= at) ||
        hasOverslept(at) ||
        (isLate(at) && !hasEvidence(at)),
    };
  },
};

/** `at` is when it is decided, and Infinity if the run ends first. */
function verdictOf(line, histories, run) {
  const within = line.within ?? (line.verb === "wait" && line.condition !== "silent" ? DEFAULT_WAIT : 0);
  const lasting = line.lasting ?? 0;
  const last = Math.min(run.end, msOf(line.at) + within + lasting);
  if (msOf(line.at) >= run.end) return { held: false, at: Infinity };
  const later = range(msOf(line.at), last + 1).flatMap((ms) => [instant(ms, DEADLINES), instant(ms, CLOSE)]);
  const looks = [line.at, ...later.filter((at) => at > line.at && at <= instant(run.end, DEADLINES))];
  const { holds, fails } = JUDGES[line.condition]({ ...line, within, lasting }, looks, histories, run);
  const at = looks.find((look) => fails(look) || holds(look)) ?? Infinity;
  return { held: at < Infinity && !fails(at), at };
}

/** Gives each line its instant. A `wait` holds up all later lines, so only earlier ones bear on it. */
function schedule(run) {
  const commands = [];
  let [before, released, isChained] = [0, 0, false];
  for (const [index, line] of run.lines.entries()) {
    isChained ||= line.after !== undefined || line.verb === "wait";
    const ms = Math.max(msOf(released), line.time ?? (isChained ? before + (line.after ?? 0) : 0));
    const place = released > instant(ms, TIMEOUTS) ? CLOSE : DEADLINES;
    const command = { ...line, number: index + 1, at: instant(ms, place + index + 1) };
    before = ms;
    if (line.verb === "wait") {
      const histories = run.watched.map((frame) => historyOf(frame, run, commands));
      released = verdictOf(command, histories, run).at;
      before = msOf(released);
    }
    commands.push(command);
  }
  return commands;
}

/** The messages of a played frame: on its cycle, or else once for the changes that are owed. */
function playedOf(frame, { end }, commands) {
  const own = commands
    .filter(({ verb, target }) => /set|stop|start/.test(verb) && [undefined, frame, frame.node].includes(target))
    .toSorted((a, b) => a.at - b.at);
  const sent = [];
  let [value, isOwed, isStopped] = [0, false, false];
  // Frames go with the time-outs, and an event also after the lines that those have released.
  for (const at of range(0, end).flatMap((ms) => [instant(ms, TIMEOUTS), instant(ms, PLACES - 1)])) {
    while (own[0]?.at < at) {
      const command = own.shift();
      if (command.verb === "set") [value, isOwed] = [command.value, isOwed || command.value !== value];
      else isStopped = command.verb === "stop";
    }
    const ms = msOf(at);
    const isDue = frame.cycle ? at % instant(frame.cycle, 0) === TIMEOUTS : isOwed && sent.at(-1)?.ms !== ms;
    if (isStopped || !isDue) continue;
    sent.push({ ms, value, count: sent.length % 16 });
    isOwed = false;
  }
  return sent;
}

/** What a run of `{ watched, played, messages, lines, end }` must give. Times are whole milliseconds. */
export function predict(given) {
  const messages = given.messages
    .filter(({ ms }) => ms < given.end)
    .map((message, index, all) => ({
      ...message,
      at: instant(message.ms, index - all.findIndex(({ ms }) => ms === message.ms)),
    }));
  const run = { ...given, messages };
  const commands = schedule(run);
  const histories = run.watched.map((frame) => historyOf(frame, run, commands));
  const verdicts = commands
    .filter(({ condition }) => condition)
    .map((line) => ({ line, ...verdictOf(line, histories, run) }))
    .map(({ line, held, at }) => ({ line, held, ms: Math.min(run.end, msOf(at)) }));
  return {
    commands,
    verdicts,
    events: histories.map(({ frame, events }) => [frame, events]),
    played: run.played.map((frame) => [frame, playedOf(frame, run, commands)]),
    status: verdicts.every(({ held }) => held) ? 0 : 1,
  };
}
