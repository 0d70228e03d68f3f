// An algorithm's tables. Those with the same kind of columns share their heading.
import { covers } from "./data.js";
import { make, range } from "./elements.js";
import { typeset } from "./words.js";

/**
 * @typedef {import("./data.js").Table} Table
 * @typedef {import("./data.js").Frame} Frame
 * @typedef {import("./steps.js").Timeline} Timeline
 * @typedef {(table: Table, row: number, column: number) => HTMLElement} CellMaker
 */

const COLUMNS_AROUND = 60; // on each side of the one in use

/** @param {import("./data.js").Lesson} lesson @param {Table} table @param {number} row */
export function rowLabel(lesson, table, row) {
  return typeset(table.name) + (table.byLetter ? ` ${lesson.letters[row]}` : "");
}

/** @param {import("./data.js").Lesson} lesson @param {Table} table @param {number} column */
export function columnLabel(lesson, { columns }, column) {
  return columns === "letter" ? lesson.letters[column] : `${column + Number(columns === "position")}`;
}

/**
 * @param {Timeline} timeline @param {Table[]} tables @param {number} middle
 * @param {CellMaker} makeCell
 */
function drawGroup({ lesson }, tables, middle, makeCell) {
  const kind = tables[0].columns;
  const count = Math.max(...tables.map((table) => table.entries[0].length));
  const columns = range(Math.max(middle - COLUMNS_AROUND, 0), Math.min(middle + COLUMNS_AROUND, count));
  /** @param {string} label @param {(column: number) => string} textOf */
  const heading = (label, textOf) => make("tr", "", make("th", "", label),
    ...columns.map((column) => make("th", "", textOf(column))),
    ...(middle + COLUMNS_AROUND < count ? [make("th", "", "…")] : []));
  const corner = { position: "i", state: "state", letter: "letter" }[kind];
  const rows = [heading(corner, (column) => columnLabel(lesson, tables[0], column))];
  if (kind === "position") rows.push(heading("P[i]", (column) => lesson.patterns[0][column] || ""));
  for (const table of tables) {
    table.entries.forEach((entries, row) => {
      const cells = columns.filter((column) => column < entries.length)
        .map((column) => makeCell(table, row, column));
      rows.push(make("tr", "", make("th", "", rowLabel(lesson, table, row)), ...cells));
    });
  }
  return make("div", "strip", make("table", "", ...rows));
}

/**
 * Of the cells in use, the first among the tables with one kind of columns. Those are drawn around it.
 * @param {Timeline} timeline @param {import("./data.js").Cell[]} inUse @param {string} kind
 */
function mainCell({ recording }, inUse, kind) {
  return inUse.find(([name]) => recording.tables.some((table) => table.name === name && table.columns === kind));
}

/**
 * @param {Timeline} timeline @param {import("./data.js").Cell[]} inUse
 * @param {CellMaker} makeCell
 */
export function drawTablesWith(timeline, inUse, makeCell) {
  const all = timeline.recording.tables;
  const groups = [...new Set(all.map((table) => table.columns))].map((kind) => {
    const tables = all.filter((table) => table.columns === kind);
    const cell = mainCell(timeline, inUse, kind);
    return drawGroup(timeline, tables, cell ? Math.max(cell[2], 0) : 0, makeCell);
  });
  return make("div", "", ...groups);
}

/**
 * The index of the last of the frames that fills a cell, or -1.
 * @param {Frame[]} frames @param {Table} table @param {number} row @param {number} column
 */
export function lastFilling(frames, table, row, column) {
  let index = frames.length - 1;
  while (index >= 0 && !(frames[index].fills && covers(frames[index].cells[0], table.name, row, column))) {
    index--;
  }
  return index;
}

/** @param {Timeline} timeline @param {import("./steps.js").Step} step */
export function drawTables(timeline, step) {
  const frames = timeline.framesUpTo(step);
  /** @param {Table} table @param {number} row @param {number} column */
  const valueOf = (table, row, column) => {
    const isGiven = timeline.isSearch || lastFilling(timeline.frames, table, row, column) < 0;
    if (isGiven) return table.entries[row][column][0];
    const { fills = "" } = frames[lastFilling(frames, table, row, column)] || {};
    return fills === true ? table.entries[row][column][0] : fills;
  };
  const inUse = step.index < 0 ? [] : timeline.frames[step.index].cells;
  return drawTablesWith(timeline, inUse, (table, row, column) => {
    const isLit = step.cells.some((cell) => covers(cell, table.name, row, column));
    const main = mainCell(timeline, step.cells, table.columns);
    const isMain = main && covers(main, table.name, row, column);
    return make("td", isMain ? "lit main" : isLit ? "lit" : "", valueOf(table, row, column));
  });
}
