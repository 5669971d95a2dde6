"use strict";
const last = Number(document.body.dataset.steps);
const byId = (id) => document.getElementById(id);
const parts = [...document.querySelectorAll("[data-step]")];
const trees = [...document.querySelectorAll("template")];
let step = 0;
let size = 1;

function show(wanted) {
  step = Math.max(0, Math.min(last, wanted));
  for (const part of parts) {
    part.classList.toggle("ahead", Number(part.dataset.step) > step);
    part.classList.toggle("newest", step > 0 && Number(part.dataset.step) === step);
  }
  const tree = step === last ? byId("whole") : trees.findLast((t) => Number(t.dataset.from) <= step);
  if (tree) byId("growing").replaceChildren(...(tree.content ?? tree).cloneNode(true).childNodes);
  // The whole step comes into view, or its start if it is taller than the window.
  const newest = parts.filter((part) => Number(part.dataset.step) === step);
  for (const part of [newest.at(-1), newest[0]]) part?.scrollIntoView({ block: "nearest" });
  byId("position").textContent = `${step} / ${last}`;
  history.replaceState(null, "", `#${step}`);
}

function resize(factor) {
  size *= factor;
  document.documentElement.style.setProperty("--size", size);
  show(step);
}

const forth = () => show(step + 1);
const back = () => show(step - 1);
const follow = () => show(parseInt(location.hash.slice(1), 10) || 0);
const actions = new Map([
  ...["ArrowRight", "ArrowDown", "PageDown", " "].map((key) => [key, forth]),
  ...["ArrowLeft", "ArrowUp", "PageUp", "Backspace"].map((key) => [key, back]),
  ["Home", () => show(0)],
  ["End", () => show(last)],
  ["+", () => resize(1.1)],
  ["-", () => resize(1 / 1.1)],
]);

document.addEventListener("keydown", (event) => {
  if (event.altKey || event.ctrlKey || event.metaKey || !actions.has(event.key)) return;
  event.preventDefault();
  actions.get(event.key)();
});
window.addEventListener("hashchange", follow);
byId("forth").addEventListener("click", forth);
byId("back").addEventListener("click", back);
document.body.classList.add("stepping");
follow();
