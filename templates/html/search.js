"use strict";
const box = document.getElementById("search");
const all = (selector, root = document) => Array.from(root.querySelectorAll(selector));
const wordsIn = (root, selector) =>
  all(selector, root)
    .map((part) => part.textContent)
    .join("\n")
    .toLowerCase();
const counted = (count, thing) => `${count} ${thing}${count === 1 ? "" : "s"}`;

function groupBy(elements, key) {
  const groups = new Map();
  for (const element of elements)
    groups.set(element.dataset[key], [...(groups.get(element.dataset[key]) ?? []), element]);
  return groups;
}

// The page itself is the index; it is read when the first key is pressed.
function readFrames() {
  const mentions = groupBy(all("[data-frame]"), "frame");
  return all("article").map((article) => {
    const bars = groupBy(all(".bar", article), "signal");
    return {
      parts: [article, ...mentions.get(article.id)],
      figures: all("figure", article),
      words: `${article.dataset.words.toLowerCase()}\n${wordsIn(article.querySelector(".head"), "h4, .searched, .comment")}`,
      signals: all("tbody", article).map((row) => ({
        row,
        bars: bars.get(row.dataset.signal) ?? [],
        words: wordsIn(row, ".searched, .comment, .labels dd"),
      })),
    };
  });
}

/** Shows the signals that, together with their frame, have every term. Gives their number, or null if it hides the frame. */
function filterFrame(frame, terms) {
  const missing = terms.filter((term) => !frame.words.includes(term));
  const found = new Set(frame.signals.filter(({ words }) => missing.every((term) => words.includes(term))));
  const isShown = missing.length === 0 || found.size > 0;
  for (const part of frame.parts) part.hidden = !isShown;
  if (!isShown) return null;
  for (const signal of frame.signals) {
    signal.row.hidden = !found.has(signal);
    for (const bar of signal.bars) bar.classList.toggle("other", !found.has(signal));
  }
  for (const figure of frame.figures) figure.hidden = !figure.querySelector(".bar:not(.other)");
  return found.size;
}

let frameIndex;
function search() {
  const terms = box.value.toLowerCase().split(/\s+/).filter(Boolean);
  frameIndex ??= readFrames();
  const counts = frameIndex.map((frame) => filterFrame(frame, terms)).filter((count) => count !== null);
  const signals = counts.reduce((sum, count) => sum + count, 0);
  const summary =
    counts.length === 0 ? "Nothing found" : `${counted(signals, "signal")} in ${counted(counts.length, "frame")}`;
  document.body.classList.toggle("searching", terms.length > 0);
  document.getElementById("found").textContent = terms.length > 0 ? summary : "";
  // A printout must not pass for the whole network.
  Object.assign(document.getElementById("filtered"), {
    hidden: terms.length === 0,
    textContent: `Extract for the search “${box.value}”: ${summary}`,
  });
  scrollTo(0, 0);
}

box.hidden = false;
box.addEventListener("input", search);
addEventListener("keydown", (event) => {
  if (event.key !== "/" || event.target === box) return;
  event.preventDefault();
  box.select();
});
