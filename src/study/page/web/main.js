// The menus, which choose what the page shows.
import { byId } from "./elements.js";
import { FillIn } from "./fill_in.js";
import { Panel } from "./panel.js";
import { Player } from "./player.js";
import { Predict } from "./predict.js";
import { Timeline } from "./steps.js";
import { showSweep } from "./sweep.js";

/** @typedef {import("./data.js").Lesson} Lesson */

/** @param {string} phase */
function showControlsFor(phase) {
  const isPractice = phase === "fill" || phase === "predict";
  byId("controls").hidden = byId("beside").hidden = isPractice;
  byId("practice").hidden = !isPractice;
  byId("answer").hidden = byId("check").hidden = phase === "fill";
  byId("panels").classList.toggle("practice", isPractice);
}

/** @param {Lesson} lesson */
function startActivity(lesson) {
  const phase = byId("phase").value;
  showControlsFor(phase);
  const names = [byId("first").value, byId("beside").hidden ? "" : byId("second").value];
  const isSearch = phase === "search" || phase === "predict";
  const panels = names.flatMap((name) => lesson.algorithms.filter((each) => each.name === name))
    .map((recording) => new Panel(new Timeline(lesson, recording, isSearch, Number(byId("origin").checked))));
  byId("panels").classList.toggle("pair", panels.length > 1);
  byId("panels").replaceChildren(...panels.map(({ element }) => element));
  const activity = phase === "fill" ? new FillIn(panels[0])
    : phase === "predict" ? new Predict(panels[0]) : new Player(panels);
  activity.show();
  return { activity, panels };
}

/**
 * Returns the title.
 * @param {Lesson} lesson
 */
function showLesson(lesson) {
  ["first", "second"].forEach((id, i) => {
    byId(id).append(...lesson.algorithms.map(({ name }) => new Option(name)));
    byId(id).value = lesson.opening[i] || "";
  });
  byId("menus").hidden = false;
  let { activity, panels } = startActivity(lesson);
  const restart = () => {
    activity.stop();
    ({ activity, panels } = startActivity(lesson));
  };
  for (const id of ["first", "second", "phase"]) byId(id).onchange = restart;
  byId("again").onclick = restart;
  byId("origin").onchange = () => {
    for (const { timeline } of panels) if (timeline.isSearch) timeline.origin = Number(byId("origin").checked);
    activity.show();
  };
  window.onresize = () => activity.show();
  const patterns = lesson.patterns.map((letters) => `“${letters.join("")}”`).join(", ");
  return `${patterns} in ${lesson.source}`;
}

/** @type {Lesson | import("./data.js").Sweep} */
const data = JSON.parse(byId("data").textContent || "");
byId("key").hidden = false;
document.title = "curves" in data ? showSweep(data) : showLesson(data);
byId("title").textContent = document.title;
