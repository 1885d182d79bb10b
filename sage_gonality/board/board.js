// Draws the board and reports what the user does. The rules are in game.py, and none is here.
// Names and numbers reach the page only through textContent and attributes, so they stay text.

const TOOLS = [
  { tool: "fire", label: "Fire", key: "f" },
  { tool: "borrow", label: "Borrow", key: "b" },
  { tool: "select", label: "Select", key: "s" },
  { tool: "add", label: "Add chip", key: "+" },
  { tool: "remove", label: "Remove chip", key: "-" },
  { tool: "burn", label: "Burn", key: "d" },
];
const BUTTONS = [
  { button: "fire selected", label: "Fire selected", key: "a" },
  { button: "deselect", label: "Deselect", key: "c" },
  { button: "undo", label: "Undo", key: "u" },
];
const HELP =
  "Drag a vertex to move it. On a vertex, Enter uses the tool, and so does each tool's own key. " +
  "The arrow keys go from vertex to vertex, and with Shift they move one.";
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

const MARGIN = 50;
const MOST_STRANDS = 9; // More parallel edges are drawn as one, with their number.
const MOST_LETTERS = 16;
const DRAG_DISTANCE = 5; // A pointer that moves fewer pixels has clicked.
const FIRE_SECONDS = 2.5;

function add(parent, tag, attributes = {}, text = "") {
  const isDrawn = tag === "svg" || parent instanceof SVGElement;
  const child = isDrawn
    ? document.createElementNS("http://www.w3.org/2000/svg", tag)
    : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) child.setAttribute(name, value);
  child.textContent = text;
  return parent.appendChild(child);
}

// Fits the user's coordinates, in which y points up, to the picture.
class Frame {
  constructor(places) {
    const xs = places.map(([x]) => x);
    const ys = places.map(([, y]) => y);
    const across = Math.max(...xs) - Math.min(...xs);
    const down = Math.max(...ys) - Math.min(...ys);
    const tallest = places.length > 30 ? 640 : 380;
    this.width = places.length > 30 ? 900 : 680;
    this.scale = across || down ? Math.min((this.width - 2 * MARGIN) / across, tallest / down) : 1;
    this.height = Math.max(down * this.scale, 120) + 2 * MARGIN;
    this.middle = [Math.min(...xs) + across / 2, Math.min(...ys) + down / 2];
  }

  toPicture([x, y]) {
    return [
      this.width / 2 + (x - this.middle[0]) * this.scale,
      this.height / 2 - (y - this.middle[1]) * this.scale,
    ];
  }

  toPlace([x, y]) {
    const within = (value, size) => Math.min(Math.max(value, 20), size - 20) - size / 2;
    return [
      this.middle[0] + within(x, this.width) / this.scale,
      this.middle[1] - within(y, this.height) / this.scale,
    ];
  }
}

function discRadius(points) {
  const gaps = points.map(([x, y], v) =>
    Math.min(...points.slice(0, v).map(([a, b]) => Math.hypot(x - a, y - b))),
  );
  return Math.min(19, Math.max(10, 0.42 * Math.min(...gaps)));
}

// The curves of parallel edges, which fan out between two points.
function strandPath([ax, ay], [bx, by], count) {
  const length = Math.hypot(bx - ax, by - ay) || 1;
  const curves = Array.from({ length: count }, (_, strand) => {
    const bend = ((strand - (count - 1) / 2) * Math.max(16, 60 / count)) / length;
    const [x, y] = [(ax + bx) / 2 - bend * (by - ay), (ay + by) / 2 + bend * (bx - ax)];
    return `M${ax},${ay} Q${x},${y} ${bx},${by}`;
  });
  return curves.join(" ");
}

class Board {
  constructor(model, parent) {
    this.model = model;
    this.places = [...model.get("places")];
    this.frame = new Frame(this.places);
    // Without this attribute, JupyterLab would take the keys for its own commands.
    this.root = add(parent, "div", { class: "gonality-board", "data-lm-suppress-shortcuts": "true" });
    this.root.addEventListener("keydown", (event) => this.onKey(event));
    this.addToolbar();
    const status = add(this.root, "div", { class: "status", role: "status" });
    this.totals = add(status, "strong", { class: "totals" });
    this.news = add(status, "span", { class: "news" });
    this.addGraph();
    add(this.root, "div", { class: "help" }, HELP);
    this.choose("fire");
    this.showPlaces();
    this.showGame();
  }

  addToolbar() {
    const toolbar = add(this.root, "div", { class: "toolbar" });
    const [tools, buttons] = ["Tools", "Actions"].map((name) =>
      add(toolbar, "span", { role: "group", "aria-label": name }),
    );
    const control = (group, label, key, onClick) => {
      const element = add(group, "button", { "aria-label": label, "aria-keyshortcuts": key }, label);
      add(element, "kbd", {}, key);
      element.addEventListener("click", onClick);
      return element;
    };
    this.controls = {};
    for (const { tool, label, key } of TOOLS) {
      this.controls[tool] = control(tools, label, key, () => this.choose(tool));
    }
    for (const { button, label, key } of BUTTONS) {
      this.controls[button] = control(buttons, label, key, () => this.model.send({ button }));
    }
  }

  addGraph() {
    const { width, height } = this.frame;
    this.svg = add(this.root, "svg", { viewBox: `0 0 ${width} ${height}`, width, role: "group" });
    this.radius = discRadius(this.places.map((place) => this.frame.toPicture(place)));
    this.edges = this.model.get("edges").map(([u, v, count]) => {
      const isBundled = count > MOST_STRANDS;
      const path = add(this.svg, "path", { class: isBundled ? "edge bundled" : "edge" });
      const note = isBundled ? add(this.svg, "text", { class: "name" }, `×${count}`) : null;
      return { u, v, strands: isBundled ? 1 : count, path, note };
    });
    // Names lie under all discs, so that a long one hides no chips.
    this.labels = this.model.get("names").map((name) => {
      const letters = [...name];
      const cut = `${letters.slice(0, MOST_LETTERS - 1).join("")}…`;
      return add(this.svg, "text", { class: "name" }, letters.length > MOST_LETTERS ? cut : name);
    });
    this.vertices = this.model.get("names").map((name, v) => {
      const group = add(this.svg, "g", { class: "vertex", role: "button", tabindex: v ? -1 : 0 });
      add(group, "title", {}, name);
      add(group, "circle", { class: "ring", r: this.radius + 4 });
      add(group, "circle", { class: "disc", r: this.radius });
      group.addEventListener("pointerdown", (event) => this.onPress(event, v));
      return { group, chips: add(group, "text", { class: "chips" }) };
    });
  }

  choose(chosen) {
    this.tool = chosen;
    for (const { tool } of TOOLS) this.controls[tool].setAttribute("aria-pressed", tool === chosen);
  }

  showPlaces() {
    const points = this.places.map((place) => this.frame.toPicture(place));
    const put = (element, x, y) => element.setAttribute("transform", `translate(${x} ${y})`);
    points.forEach(([x, y], v) => {
      put(this.vertices[v].group, x, y);
      put(this.labels[v], x, y - this.radius - 11);
    });
    for (const { u, v, strands, path, note } of this.edges) {
      const [a, b] = [points[u], points[v]];
      path.setAttribute("d", strandPath(a, b, strands));
      if (note) put(note, (a[0] + b[0]) / 2, (a[1] + b[1]) / 2);
    }
  }

  showGame() {
    const game = this.model.get("game");
    const names = this.model.get("names");
    const isCleared = game.debt === "0";
    const debt = isCleared ? "no debt" : `debt ${game.debt}`;
    this.totals.textContent = `Degree ${game.degree}, ${debt}.`;
    this.totals.classList.toggle("cleared", isCleared);
    this.news.textContent = game.news;
    // Not "disabled": a button that is would drop the focus, and the keys would go to the notebook.
    this.controls.undo.setAttribute("aria-disabled", !game.moves);
    for (const button of ["fire selected", "deselect"]) {
      this.controls[button].setAttribute("aria-disabled", !game.selected.length);
    }
    const pace = Math.min(0.4, FIRE_SECONDS / game.burnt.length);
    const catches = (element, turn) => {
      for (const animation of element.getAnimations()) animation.currentTime = 0;
      element.classList.toggle("burnt", turn >= 0);
      element.style.animationDelay = `${Math.max(turn, 0) * pace}s`;
    };
    const turns = names.map((_, v) => game.burnt.indexOf(v));
    this.vertices.forEach(({ group, chips }, v) => {
      const count = game.chips[v];
      const isSelected = game.selected.includes(v);
      chips.textContent = count.replace("-", "−");
      chips.style.fontSize = `${Math.max(9, this.radius * Math.min(1, 2.8 / count.length))}px`;
      group.classList.toggle("in-debt", count.startsWith("-"));
      group.classList.toggle("empty", count === "0");
      group.setAttribute("aria-pressed", isSelected);
      group.setAttribute("aria-label", `${names[v]}: ${count} chips${turns[v] < 0 ? "" : ", burnt"}`);
      catches(group.querySelector(".disc"), turns[v]);
    });
    for (const { u, v, path } of this.edges) {
      const burntEnds = [turns[u], turns[v]].filter((turn) => turn >= 0);
      catches(path, burntEnds.length ? Math.min(...burntEnds) + 0.5 : -1);
    }
  }

  focus(v) {
    this.vertices.forEach(({ group }, w) => group.setAttribute("tabindex", v === w ? 0 : -1));
    this.vertices[v].group.focus({ preventScroll: true });
  }

  move(v, point) {
    this.places[v] = this.frame.toPlace(point);
    this.showPlaces();
  }

  savePlaces() {
    this.model.set("places", [...this.places]);
    this.model.save_changes();
  }

  onPress(press, vertex) {
    if (press.button !== 0) return;
    const { group } = this.vertices[vertex];
    const gesture = new AbortController();
    const on = (type, act) => group.addEventListener(type, act, { signal: gesture.signal });
    let isDragged = false;
    this.focus(vertex);
    group.setPointerCapture(press.pointerId);
    on("pointermove", ({ clientX, clientY }) => {
      isDragged ||= Math.hypot(clientX - press.clientX, clientY - press.clientY) > DRAG_DISTANCE;
      const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(
        this.svg.getScreenCTM().inverse(),
      );
      if (isDragged) this.move(vertex, [x, y]);
    });
    on("pointerup", () => isDragged || this.model.send({ tool: this.tool, vertex }));
    on("lostpointercapture", () => {
      gesture.abort();
      if (isDragged) this.savePlaces();
    });
  }

  onKey(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const vertex = this.vertices.findIndex(({ group }) => group === event.target);
    const tool = TOOLS.find(({ key }) => key === event.key)?.tool;
    const button = BUTTONS.find(({ key }) => key === event.key)?.button;
    const arrow = ARROWS[event.key];
    if (button) {
      this.model.send({ button });
    } else if (vertex < 0) {
      if (!tool) return;
      this.choose(tool);
    } else if (tool || event.key === "Enter" || event.key === " ") {
      this.model.send({ tool: tool ?? this.tool, vertex });
    } else if (arrow && event.shiftKey) {
      const [x, y] = this.frame.toPicture(this.places[vertex]);
      this.move(vertex, [x + 10 * arrow[0], y + 10 * arrow[1]]);
      this.savePlaces();
    } else if (arrow) {
      const order = this.vertices.length;
      this.focus((vertex + arrow[0] + arrow[1] + order) % order);
    } else {
      return;
    }
    event.preventDefault();
    event.stopPropagation();
  }
}

export default {
  render({ model, el }) {
    const board = new Board(model, el);
    model.on("change:game", () => board.showGame());
    model.on("change:places", () => {
      board.places = [...model.get("places")];
      board.showPlaces();
    });
  },
};
