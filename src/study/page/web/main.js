// Starts the page that --html writes.
import { byId } from "./elements.js";
import { Menus } from "./menus.js";
import { showSweep } from "./sweep.js";

/** @type {import("./data.js").Lesson | import("./data.js").Sweep} */
const data = JSON.parse(byId("data").textContent || "");
byId("key").hidden = false;
document.title = "curves" in data ? showSweep(data) : new Menus().show(data, data.opening, "search");
byId("title").textContent = document.title;
