// Entering an inspection: a level for each hinge that was seen.

import { announce } from "../live.js";
import { amend, changes, discard, draft, isBlank } from "./draft.js";
import { chosen, marks, section } from "./hinges.js";

const byId = (id) => document.getElementById(id);
const [form, toggle, inShear] = ["inspection", "inspect", "in-shear"].map(byId);
const levels = [...byId("sighting").querySelectorAll("button")];
const symbols = byId("sighting-marks").content.children;
let sent = {};

const placeOf = ({ dataset: { frame, member, storey, index, end } }) => ({ frame, member, storey, index, end });
const keyOf = (mark) => JSON.stringify(Object.values(placeOf(mark)));
const lastShaking = () => byId("verdict").dataset.shaken;
const isInspecting = () => section.classList.contains("inspecting");
const keeping = (test) => Object.fromEntries(Object.entries(draft.sightings).filter(test));

function setInspecting(isOn) {
  section.classList.toggle("inspecting", isOn);
  toggle.setAttribute("aria-pressed", isOn);
  paint();
}

function enter(mark, level) {
  const sighting = { ...placeOf(mark), level, shear: inShear.checked && !inShear.parentElement.hidden, name: mark.dataset.name };
  const shaken = Object.keys(draft.sightings).length ? draft.shaken : lastShaking();
  amend({ sightings: { ...draft.sightings, [keyOf(mark)]: sighting }, shaken });
  announce(`${sighting.name}: ${levels[level].textContent}`);
}

const takeOff = (key) => amend({ sightings: keeping(([each]) => each !== key) });

function row([key, { name, level, shear }]) {
  const item = byId("sighting-row").content.firstElementChild.cloneNode(true);
  Object.assign(item.querySelector("b"), { className: `level-${level}`, textContent: levels[level].dataset.numeral });
  item.querySelector(".name").textContent = name;
  item.querySelector(".tag").hidden = !shear;
  item.querySelector("button").addEventListener("click", () => {
    takeOff(key);
    form.elements.note.focus({ preventScroll: true });
  });
  return item;
}

function paintMark(mark) {
  const sighting = isInspecting() && draft.sightings[keyOf(mark)];
  mark.querySelector(".entered")?.remove();
  mark.classList.toggle("seen", Boolean(sighting));
  if (!sighting) return;
  const symbol = symbols[sighting.level + levels.length * sighting.shear].firstElementChild.cloneNode(true);
  symbol.removeAttribute("transform");
  symbol.classList.add("entered");
  mark.append(symbol);
}

/** The levels mean other things for each kind of part, and a damper has only three. */
function describeLevels({ scale = "concrete" }) {
  for (const button of levels) {
    button.lastElementChild.textContent = button.dataset[scale];
    button.hidden = !button.dataset[scale];
  }
  inShear.parentElement.hidden = !["concrete", "storey"].includes(scale);
}

function paint() {
  const entries = Object.entries(draft.sightings);
  const sighting = chosen() && draft.sightings[keyOf(chosen())];
  marks().forEach(paintMark);
  describeLevels((chosen() ?? marks()[0])?.dataset ?? {});
  levels.forEach((button, level) => button.setAttribute("aria-pressed", level === sighting?.level));
  if (sighting) inShear.checked = sighting.shear;
  else if (inShear.dataset.of !== chosen()?.id) inShear.checked = chosen()?.dataset.shear === "true";
  inShear.dataset.of = chosen()?.id;
  byId("sightings").replaceChildren(...entries.map(row));
  byId("sighting-count").textContent = entries.length;
  byId("save-inspection").disabled = !entries.length;
  for (const name of ["note", "time"]) {
    if (form.elements[name].value !== draft[name]) form.elements[name].value = draft[name];
  }
  warnOfShaking();
}

/** What was seen before an aftershock must not be saved as if it were seen after. */
function warnOfShaking() {
  const isOvertaken = Object.keys(draft.sightings).length && draft.shaken !== lastShaking();
  byId("shaken-since").hidden = !isOvertaken;
  form.elements.time.required = isOvertaken;
}

toggle.addEventListener("click", () => {
  byId("inspected").hidden = true;
  setInspecting(!isInspecting());
  if (!isInspecting()) return;
  section.scrollIntoView();
  (chosen() ?? marks()[0])?.focus({ preventScroll: true });
});

levels.forEach((button, level) => button.addEventListener("click", () => enter(chosen(), level)));

inShear.addEventListener("change", () => {
  const sighting = draft.sightings[keyOf(chosen())];
  if (sighting) enter(chosen(), sighting.level);
});

section.addEventListener("keydown", (event) => {
  const mark = event.target; // the first has the focus before any is chosen
  if (!isInspecting() || !marks().includes(mark) || event.altKey || event.ctrlKey || event.metaKey) return;
  if (/^[0-5]$/.test(event.key)) enter(mark, Number(event.key));
  else if (["Delete", "Backspace"].includes(event.key)) takeOff(keyOf(mark));
  else if (event.key === "Enter") levels[0].focus();
});

form.addEventListener("input", ({ target }) => amend({ [target.name]: target.value }));

form.addEventListener("form:sending", ({ detail }) => {
  sent = draft.sightings;
  detail.body = { ...detail.body, hinges: Object.values(sent), shaken_at: draft.shaken || null };
});

form.addEventListener("form:sent", () => {
  // Whatever was entered while the answer was on its way stays in the draft.
  amend({ sightings: keeping(([key, each]) => each !== sent[key]), note: "", time: "" });
  setInspecting(!isBlank());
  byId("inspected").hidden = false;
  byId("inspected").querySelector("a").focus();
});

byId("discard").addEventListener("click", ({ target }) => {
  if (!isBlank() && !confirm(target.dataset.question)) return;
  discard();
  setInspecting(false);
  toggle.focus();
});

changes.addEventListener("change", paint);
section.addEventListener("hinge:chosen", paint);
byId("verdict").addEventListener("live:updated", warnOfShaking);
setInspecting(!isBlank());
