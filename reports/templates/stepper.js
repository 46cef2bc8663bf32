// Walks a parse: lights the table cell that each step reads, and grows the tree. The page is whole
// without this script, which only ever moves classes and copies text.
"use strict";

// Scrolls the box around `element`, and never the page.
function keepInView(element) {
  const box = element.closest(".scroll");
  const inner = element.getBoundingClientRect();
  const outer = box.getBoundingClientRect();
  const head = box.querySelector("thead")?.offsetHeight ?? 0;
  if (inner.top < outer.top + head || inner.bottom > outer.bottom) {
    box.scrollTop += inner.top - outer.top - outer.height / 2;
  }
  if (element.tagName !== "TR" && (inner.left < outer.left + 60 || inner.right > outer.right)) {
    box.scrollLeft += inner.left - outer.left - outer.width / 2;
  }
}

function element(tag, text) {
  return Object.assign(document.createElement(tag), { textContent: text });
}

class Stepper {
  constructor(root, trace) {
    this.root = root;
    this.rows = [...trace.tBodies[0].rows];
    this.headings = [...trace.tHead.rows[0].cells].map((cell) => cell.textContent);
    this.cells = root.dataset.cells.split(";");
    const shared = document.getElementById(root.dataset.table);
    if (shared) root.querySelector(".board").append(shared.querySelector(".scroll").cloneNode(true));
    this.table = root.querySelector(".board tbody");
    root.prepend(document.getElementById("stepper-controls").content.cloneNode(true));
    this.slider = root.querySelector("input");
    this.slider.max = this.rows.length;
    this.listen();
    // The page opens on the finished tree, from where the first step forward starts the parse.
    this.untouched = true;
    this.draw(this.rows.length - 1);
  }

  listen() {
    const keys = { ArrowLeft: "back", ArrowRight: "next", Home: "first", End: "last" };
    this.root.querySelector(".controls").addEventListener("keydown", (event) => {
      if (!keys[event.key] || event.altKey || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      this.go(keys[event.key]);
    });
    for (const button of this.root.querySelectorAll("button")) {
      button.addEventListener("click", () => {
        button.focus();
        this.go(button.dataset.go);
      });
    }
    this.slider.addEventListener("input", () => this.show(this.slider.value - 1));
    this.rows.forEach((row, step) => row.addEventListener("click", () => this.show(step)));
  }

  go(move) {
    const last = this.rows.length - 1;
    const next = this.untouched ? 0 : Math.min(this.step + 1, last);
    this.show({ first: 0, back: Math.max(this.step - 1, 0), next, last }[move]);
  }

  show(step) {
    this.untouched = false;
    this.draw(step);
    this.root.querySelectorAll(".lit, .current, .new > text").forEach(keepInView);
  }

  draw(step) {
    this.step = step;
    this.slider.value = step + 1;
    this.root.querySelector("output").value = `Step ${step + 1} of ${this.rows.length}`;
    const facts = [...this.rows[step].cells].flatMap((cell, column) => [
      element("dt", this.headings[column]),
      element("dd", cell.textContent),
    ]);
    this.root.querySelector(".now").replaceChildren(...facts.slice(2));
    for (const node of this.root.querySelectorAll("[data-step]")) {
      node.classList.toggle("later", Number(node.dataset.step) > step && !this.untouched);
      node.classList.toggle("new", Number(node.dataset.step) === step);
    }
    const [action, goto] = (this.cells[step] ?? "").split(" ");
    this.mark("lit-goto", this.cellAt(goto));
    this.mark("lit", this.cellAt(action));
    this.mark("current", this.rows[step]);
  }

  cellAt(place) {
    if (!place) return null;
    const [row, column] = place.split(",");
    return this.table.rows[row].cells[column];
  }

  mark(name, target) {
    this.root.querySelector(`.${name}`)?.classList.remove(name);
    target?.classList.add(name);
  }
}

// A stepper copies its table, so it is set up only once it can be seen.
function startSteppers(within) {
  for (const root of within.querySelectorAll(".stepper:not(.started)")) {
    const trace = root.querySelector(".trace table");
    if (!trace || root.closest("details:not([open])")) continue;
    root.classList.add("started");
    new Stepper(root, trace);
  }
}

function openTarget() {
  const target = document.getElementById(location.hash.slice(1));
  for (let at = target; at; at = at.parentElement) {
    if (at.tagName === "DETAILS") at.open = true;
  }
  target?.scrollIntoView();
}

document.addEventListener("toggle", (event) => startSteppers(event.target), true);
window.addEventListener("hashchange", openTarget);
openTarget();
startSteppers(document);
