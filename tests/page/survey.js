// Each survey goes through every step that the page has on offer, and lists what is wrong with any.
{
  const all = (selector, root = document) => [...root.querySelectorAll(selector)];
  const overflows = (box) => box.scrollWidth > box.clientWidth || box.scrollHeight > box.clientHeight;

  const faultsAtAnyStep = (check) => {
    const slider = document.getElementById("slider");
    const faults = new Set();
    for (let step = 0; step <= Number(slider.max); step++) {
      slider.value = step;
      slider.dispatchEvent(new Event("input"));
      all(".panel").forEach((panel, i) =>
        check(panel, (what) => faults.add(`${panel.querySelector("h2").textContent}: ${what}`), i));
    }
    return [...faults].join(", ");
  };

  // Without faults, it gives the counts of comparisons.
  window.survey = () => {
    const counts = [];
    return faultsAtAnyStep((panel, fault, i) => {
      const count = parseInt(panel.querySelector(".count").textContent);
      const hasBegun = !panel.querySelector(".place").textContent.startsWith("step 0");
      if (overflows(document.documentElement)) fault("the page scrolls");
      if (count - (counts[i] || 0) > 1) fault("a step has several comparisons");
      if (count > counts[i] && !panel.querySelector(".line.test")) fault("no line compares");
      if (hasBegun && !panel.querySelector(".line.lit")) fault("no line is lit");
      if (/undefined|NaN/.test(panel.innerHTML)) fault("a value is missing");
      for (const box of all(".box, .strip", panel).filter(overflows)) fault(`${box.className} scrolls`);
      counts[i] = count;
    }) || counts.join(" ");
  };

  // Inside its box, and clear of its row's label.
  const isVisible = (cell) => {
    const [place, label, box] = [cell, cell.parentElement.children[0], cell.closest(".box")]
      .map((element) => element.getBoundingClientRect());
    return place.left >= label.right - 1 && place.right <= Math.min(box.right, innerWidth) + 1 &&
      place.top >= box.top - 1 && place.bottom <= box.bottom + 1;
  };

  // Without faults, it says whether there were letters and cells to look at.
  window.surveyView = () => {
    const seen = new Set();
    return faultsAtAnyStep((panel, fault) => {
      const letters = all(".letter.now", panel);
      if (letters.length) seen.add("letters");
      if (!letters.every(isVisible)) fault("the compared letter is out of view");
      for (const table of all("table:has(.lit)", panel)) {
        seen.add("cells");
        if (!all(".main", table).some(isVisible)) fault("the lit cell is out of view");
      }
    }) || `saw ${[...seen].sort().join(" and ")}`;
  };
}
