// Goes through every step that the page has on offer, and lists what is wrong with any.
window.survey = () => {
  const all = (selector, root = document) => [...root.querySelectorAll(selector)];
  const overflows = (box) => box.scrollWidth > box.clientWidth || box.scrollHeight > box.clientHeight;
  const slider = document.getElementById("slider");
  const counts = [];
  const faults = new Set();
  for (let step = 0; step <= Number(slider.max); step++) {
    slider.value = step;
    slider.dispatchEvent(new Event("input"));
    if (overflows(document.documentElement)) faults.add("the page scrolls");
    all(".panel").forEach((panel, i) => {
      const fault = (what) => faults.add(`${panel.querySelector("h2").textContent}: ${what}`);
      const count = parseInt(panel.querySelector(".count").textContent);
      const hasBegun = !panel.querySelector(".place").textContent.startsWith("step 0");
      if (count - (counts[i] || 0) > 1) fault("a step has several comparisons");
      if (count > counts[i] && !panel.querySelector(".line.test")) fault("no line compares");
      if (hasBegun && !panel.querySelector(".line.lit")) fault("no line is lit");
      if (/undefined|NaN/.test(panel.innerHTML)) fault("a value is missing");
      for (const box of all(".box", panel).filter(overflows)) fault(`${box.className} scrolls`);
      counts[i] = count;
    });
  }
  return [...faults].join(", ") || counts.join(" ");
};
