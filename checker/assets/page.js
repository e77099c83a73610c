// What is selected, how each pane shows it, and the keys and clicks that change it.

class Page {
  /** @param {RunData} data */
  constructor(data) {
    this.run = new Run(data);
    this.source = new SourceLines(data.sources);
    this.hasTree = data.nodes.length > 0;
    this.step = 0;
    this.node = 0;
    /** @type {Interval} */
    this.span = [0, 0];
    this.rule = "";
    this.bars = false;
    this.zoom = 1;
    /** @type {Set<number>} */
    this.folded = new Set();
    /** @type {Set<number>} Opened by hand in the drawing with bars. */
    this.opened = new Set();
    /** @type {number[]} The nodes that have a row in the outline. */
    this.rows = [];
    this.sourceList = new RowList(byId("source"), 1.45, (first, end) =>
      this.sourceRows(first, end),
    );
    this.treeList = new RowList(byId("tree"), 1.6, (first, end) => this.treeRows(first, end));
    this.traceList = new RowList(byId("trace"), 2.9, (first, end) => this.traceRows(first, end));
    this.sourceList.count = this.source.lines.length;
    this.traceList.count = data.steps.length;
    this.findRows();
  }

  findRows() {
    this.rows = [];
    for (
      let node = 0;
      node < this.run.nodes.length;
      node = this.folded.has(node) ? this.run.end(node) : node + 1
    ) {
      this.rows.push(node);
    }
    this.treeList.count = this.rows.length;
  }

  /** The selected node, or the folded node that hides it. */
  get shownNode() {
    return this.rows[placeOf(this.rows, this.node)];
  }

  /** @param {number} step */
  goToStep(step) {
    const { steps, nodes, stepNodes, data } = this.run;
    if (steps.length === 0) return this.goToNode(0);
    this.step = Math.min(Math.max(step, 0), steps.length - 1);
    this.node = stepNodes[this.step] ?? 0;
    this.span = steps[this.step].span;
    const treeRule = data.traceFirst || !this.hasTree ? "" : nodes[this.shownNode].rule;
    this.rule = treeRule || (steps[this.step].rules.at(-1) ?? "");
    this.draw();
  }

  /** @param {number} node */
  goToNode(node) {
    this.node = node;
    this.step = this.run.stepOf(node);
    this.span = this.run.nodes[node].span;
    this.rule = this.run.nodes[node].rule;
    this.draw();
  }

  /**
   * The next step, going round, whose redex starts on this line.
   * @param {number} line
   */
  goToLine(line) {
    const { steps } = this.run;
    for (let ahead = 1; ahead <= steps.length; ahead++) {
      const step = (this.step + ahead) % steps.length;
      if (placeOf(this.source.starts, steps[step].span[0]) === line) return this.goToStep(step);
    }
  }

  /** @param {1 | -1} direction */
  goToEvent(direction) {
    const { steps } = this.run;
    let step = this.step + direction;
    while (steps[step] && steps[step].events[0] === steps[step].events[1]) step += direction;
    this.goToStep(step);
  }

  /** @param {1 | -1} direction */
  moveInTree(direction) {
    const node = this.rows[placeOf(this.rows, this.node) + direction];
    if (node !== undefined) this.goToNode(node);
  }

  /** @param {number} node */
  toggleFold(node) {
    if (!this.hasTree || this.run.nodes[node].extent === 1) return;
    if (!this.folded.delete(node)) this.folded.add(node);
    this.findRows();
    this.treeList.draw();
    this.drawFocus();
  }

  /** @param {number} node */
  open(node) {
    this.folded.delete(node);
    this.opened.add(node);
    this.findRows();
    this.goToNode(node);
  }

  /**
   * @param {number} first
   * @param {number} end
   */
  sourceRows(first, end) {
    return this.source.lines.slice(first, end).map((line, index) => {
      const [before, lit, after] = this.source.split(first + index, this.span);
      const indent = lit.length - lit.trimStart().length;
      const marked = lit === "" ? "" : make("mark", "", lit.slice(indent));
      const text = make("span", "judgment", before + lit.slice(0, indent), marked, after);
      const row = make("div", "row", make("span", "number", line.label), text);
      row.dataset.line = String(first + index);
      return row;
    });
  }

  /**
   * @param {number} first
   * @param {number} end
   */
  treeRows(first, end) {
    const { nodes, depths } = this.run;
    const shown = this.rows.slice(first, end);
    // Each pass of a loop lies deeper than the last, so the margin follows the rows in view.
    const margin = Math.min(...shown.map((node) => depths[node]));
    const levels = [...new Set(shown.map((node) => depths[node]))].sort((a, b) => a - b);
    return shown.map((index) => {
      const node = nodes[index];
      const folded = this.folded.has(index);
      const toggle =
        node.extent === 1
          ? make("span", "toggle")
          : actionButton("toggle", folded ? "▸" : "▾", "fold", index);
      if (node.extent > 1) {
        toggle.setAttribute("aria-expanded", String(!folded));
        toggle.setAttribute("aria-label", folded ? "Unfold" : "Fold");
      }
      const row = make(
        "div",
        index === this.shownNode ? "row current" : "row",
        toggle,
        richElement(node.text),
        ruleButton(node.rule),
      );
      for (const remark of [
        folded ? `\u0004⋮ ${counted(node.size - 1, "node")}` : node.fold,
        node.note,
      ]) {
        if (remark !== undefined) row.append(richElement(remark, "judgment remark"));
      }
      row.style.paddingLeft = `${0.4 + Math.min(margin, 1) + 0.9 * levels.indexOf(depths[index])}em`;
      row.dataset.node = String(index);
      return row;
    });
  }

  /**
   * @param {number} first
   * @param {number} end
   */
  traceRows(first, end) {
    return this.run.steps.slice(first, end).map((step, index) => {
      const label = make("span", "", ruleButton(step.rules.at(-1) ?? ""));
      for (const remark of [step.changes, step.note]) {
        if (remark !== "") label.append(richElement(remark, "judgment remark"));
      }
      const row = make(
        "div",
        first + index === this.step ? "row current" : "row",
        make("span", "number", String(step.number)),
        richElement(nearRedex(step.from)),
        label,
      );
      row.dataset.step = String(first + index);
      return row;
    });
  }

  /** @param {Step} step */
  drawStep(step) {
    if (step.nodes !== undefined) {
      const drawing = make(
        "div",
        "proof",
        drawBars(step.nodes, 0, { isOpen: (node) => node < 200 }),
      );
      byId("step").replaceChildren(drawing);
      return;
    }
    const chain = make("div", "chain");
    const rules = step.rules.toReversed();
    rules
      .slice(0, 12)
      .forEach((rule, index) =>
        chain.append(["by ", ", inside "][index] ?? ", ", ruleButton(rule)),
      );
    if (rules.length > 12) chain.append(` and ${rules.length - 12} more`);
    byId("step").replaceChildren(
      make("div", "", richElement(step.from)),
      make("div", "", richElement(`→ ${step.to.replaceAll(REDEX_MARK, "")}`)),
      chain,
    );
  }

  /**
   * @param {number} before
   * @param {number} after
   */
  stateTable(before, after) {
    const mostRows = 300;
    const old = this.run.bindings(before);
    const now = this.run.bindings(after);
    const table = make("table", "", make("caption", "", plain(this.run.data.states[after].name)));
    for (const name of new Set([...now.keys(), ...old.keys()])) {
      const changed = old.get(name) !== now.get(name);
      if (!changed && table.children.length > mostRows) continue;
      const was = changed && old.has(name) ? `was ${old.get(name)}` : "";
      table.append(
        make(
          "tr",
          changed ? "changed" : "",
          make("td", "", `${name} ↦ ${now.get(name) ?? "⊥"}`),
          make("td", "was", was),
        ),
      );
    }
    if (now.size > mostRows)
      table.append(make("tr", "", make("td", "nothing", `${counted(now.size, "name")} in all`)));
    if (table.children.length === 1) table.append(make("tr", "", make("td", "nothing", "empty")));
    return table;
  }

  /** @param {Step} step */
  drawState(step) {
    const { states } = this.run.data;
    const tables = step.before.map((before) =>
      this.stateTable(
        before,
        step.after.find((after) => states[after].kind === states[before].kind) ?? before,
      ),
    );
    byId("state").replaceChildren(...tables);
    reveal(
      byId("state").querySelector(".changed"),
      /** @type {HTMLElement} */ (byId("state").parentElement),
    );
  }

  /** Defines the phrase names that the selected node and step use. */
  drawLegend() {
    const texts = [
      this.run.nodes[this.shownNode]?.text ?? "",
      this.run.steps[this.step]?.from ?? "",
    ];
    /** @type {Map<string, Rich>} */
    const defined = new Map();
    for (let index = 0; index < texts.length && defined.size < 12; index++) {
      for (const { text, style } of splitRich(texts[index])) {
        const body = style === "name" ? this.run.phrases.get(text) : undefined;
        if (body !== undefined && !defined.has(text)) {
          defined.set(text, body);
          texts.push(body);
        }
      }
    }
    byId("legend").replaceChildren(
      make("span", "prose", defined.size > 0 ? "where" : ""),
      ...Array.from(defined, ([name, body]) =>
        make("div", "", richElement(`\u0003${name}\u0002 ≡ ${body}`)),
      ),
    );
  }

  /**
   * The nodes whose premises are drawn: those down to the base, and then as many as fit a budget.
   * @param {number} levels
   * @param {number} budget
   */
  chooseOpen(levels, budget) {
    const { parents, nodes } = this.run;
    const open = new Set([this.shownNode]);
    let base = this.shownNode;
    while (parents[base] >= 0 && (open.size <= levels || nodes[parents[base]].extent <= budget)) {
      open.add((base = parents[base]));
    }
    const queue = [base];
    for (const node of queue) {
      if (queue.length < budget || (this.bars && this.opened.has(node))) open.add(node);
      if (this.folded.has(node)) open.delete(node);
      for (
        let premise = node + 1;
        open.has(node) && premise < this.run.end(node);
        premise = this.run.end(premise)
      ) {
        queue.push(premise);
      }
    }
    return { base, open };
  }

  drawFocus() {
    if (!this.hasTree) return;
    const box = byId("focus");
    const isLeaf = this.run.nodes[this.shownNode].extent === 1;
    // The largest drawing that fits is the one to keep.
    const sizes = this.bars
      ? [
          [12, 100],
          [8, 30],
          [12, 0],
          [9, 0],
          [7, 0],
          [5, 0],
          [4, 0],
          [3, 0],
          [2, 0],
          [1, 0],
        ]
      : [[isLeaf ? 1 : 0, 0]];
    for (const [levels, budget] of sizes) {
      const { base, open } = this.chooseOpen(levels, budget);
      const drawing = make(
        "div",
        "proof",
        drawBars(this.run.nodes, base, {
          isOpen: (node) => open.has(node),
          current: this.shownNode,
        }),
      );
      if (base > 0 && this.bars) {
        const below = `⋮ ${counted(this.run.depths[base], "level")} below`;
        drawing.append(
          make("div", "", actionButton("dots", below, "node", this.run.parents[base])),
        );
      }
      box.replaceChildren(drawing);
      sizeToFit(drawing, box);
      if (box.scrollWidth <= box.clientWidth) break;
    }
    reveal(box.querySelector(".current > .below"), box);
  }

  drawRule() {
    const cards = /** @type {HTMLTemplateElement} */ (byId("rules")).content;
    byId("rule").replaceChildren(cards.getElementById(this.rule)?.cloneNode(true) ?? "");
  }

  draw() {
    const { steps, data } = this.run;
    const step = steps[this.step];
    byId("panes").className = !this.hasTree ? "no-tree" : this.bars ? "bars" : "";
    byId("bars").setAttribute("aria-pressed", String(this.bars));
    for (const id of ["first", "back"])
      byId(id).setAttribute("aria-disabled", String(this.step === 0));
    for (const id of ["last", "forward"])
      byId(id).setAttribute("aria-disabled", String(this.step >= steps.length - 1));
    Object.assign(byId("slider"), { max: steps.length - 1, value: this.step });
    byId("counter").textContent =
      step === undefined
        ? "No steps"
        : `Step ${step.number} of ${steps[steps.length - 1].number}${data.cutShort ? " (the rest are past the limit)" : ""}`;
    if (step !== undefined) {
      this.drawStep(step);
      this.drawState(step);
    }
    this.sourceList.draw(placeOf(this.source.starts, this.span[0]));
    byId("source").scrollLeft = 0;
    reveal(byId("source").querySelector("mark"), byId("source"));
    this.treeList.draw(placeOf(this.rows, this.node));
    this.traceList.draw(this.step);
    this.drawLegend();
    this.drawFocus();
    this.drawRule();
  }

  /** @param {number} factor */
  changeZoom(factor) {
    this.zoom = Math.min(Math.max(this.zoom * factor, 0.6), 2.5);
    document.documentElement.style.setProperty("--zoom", String(this.zoom));
    this.draw();
  }

  toggleBars() {
    this.bars = !this.bars;
    this.draw();
  }
}

/**
 * A configuration without most of what stands before its redex, so that a row shows the redex.
 * @param {Rich} rich
 */
function nearRedex(rich) {
  const kept = 12;
  const start = rich.indexOf(REDEX_MARK);
  const runs = splitRich(rich.slice(0, Math.max(start, 0)));
  let prefix = "";
  for (let length = 0; runs.length > 0 && length < kept; runs.pop()) {
    const { text, style } = runs[runs.length - 1];
    prefix = String.fromCharCode(STYLES.indexOf(style) + 1) + text + prefix;
    length += text.length;
  }
  return runs.length <= 1 ? rich : `⟨…${prefix}${rich.slice(start)}`;
}

function toggleTheme() {
  const { dataset } = document.documentElement;
  const dark = dataset.theme
    ? dataset.theme === "dark"
    : matchMedia("(prefers-color-scheme: dark)").matches;
  dataset.theme = dark ? "light" : "dark";
}

/** @param {Page} page */
function listenForCommands(page) {
  /** @type {[string, string[], () => void][]} A button's id, keys, and what they do. */
  const commands = [
    ["first", ["Home"], () => page.goToStep(0)],
    ["back", ["ArrowLeft", "PageUp"], () => page.goToStep(page.step - 1)],
    ["forward", ["ArrowRight", "PageDown"], () => page.goToStep(page.step + 1)],
    ["last", ["End"], () => page.goToStep(Infinity)],
    ["", ["Shift+ArrowLeft"], () => page.goToEvent(-1)],
    ["", ["Shift+ArrowRight"], () => page.goToEvent(1)],
    ["", ["ArrowUp"], () => page.moveInTree(-1)],
    ["", ["ArrowDown"], () => page.moveInTree(1)],
    ["", ["f", "F"], () => page.toggleFold(page.shownNode)],
    ["bars", ["b", "B"], () => page.toggleBars()],
    ["smaller", ["-"], () => page.changeZoom(1 / 1.15)],
    ["larger", ["+", "="], () => page.changeZoom(1.15)],
    ["theme", ["t", "T"], toggleTheme],
    ["help", ["?"], () => /** @type {HTMLDialogElement} */ (byId("keys")).showModal()],
  ];
  for (const [id, , command] of commands)
    document.getElementById(id)?.addEventListener("click", command);
  document.addEventListener("keydown", (event) => {
    const key = event.shiftKey && event.key.length > 1 ? `Shift+${event.key}` : event.key;
    const found = commands.find(([, keys]) => keys.includes(key));
    if (
      found &&
      !event.ctrlKey &&
      !event.metaKey &&
      !event.altKey &&
      !byId("keys").hasAttribute("open")
    ) {
      event.preventDefault();
      found[2]();
    }
  });
}

/** @param {Page} page */
function listenForPointer(page) {
  /** @type {Record<string, (argument: string) => void>} */
  const actions = {
    rule: (name) => {
      page.rule = name;
      page.drawRule();
    },
    fold: (node) => page.toggleFold(Number(node)),
    open: (node) => page.open(Number(node)),
    node: (node) => page.goToNode(Number(node)),
    step: (step) => page.goToStep(Number(step)),
    line: (line) => page.goToLine(Number(line)),
  };
  const selector = Object.keys(actions)
    .map((action) => `[data-${action}]`)
    .join();
  byId("panes").addEventListener("click", ({ target }) => {
    const element = /** @type {HTMLElement} */ (target).closest(selector);
    if (element instanceof HTMLElement && getSelection()?.isCollapsed !== false) {
      for (const [action, argument] of Object.entries(element.dataset))
        actions[action](argument ?? "");
    }
  });
  byId("panes").addEventListener("mouseover", ({ target }) => {
    if (target instanceof HTMLElement && target.classList.contains("name")) {
      target.title ||= page.run.meaning(target.textContent ?? "");
    }
  });
  byId("slider").addEventListener("input", ({ target }) =>
    page.goToStep(/** @type {HTMLInputElement} */ (target).valueAsNumber),
  );
  addEventListener("resize", () => page.draw());
}

function start() {
  /** @type {RunData} */
  const data = JSON.parse(byId("data").textContent ?? "");
  const page = new Page(data);
  byId("title").append(data.sources[0].name, make("small", "", data.language));
  byId("ending").append(richElement(data.ending));
  byId("ending").hidden = data.ending === "";
  byId("bars").hidden = !page.hasTree;
  listenForCommands(page);
  listenForPointer(page);
  page.goToStep(0);
}

start();
