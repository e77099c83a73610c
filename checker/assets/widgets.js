// The parts that the page is built from. Text only ever enters the page as text nodes.

/**
 * @param {string} tag
 * @param {string} classes
 * @param {...(Node | string)} children
 */
function make(tag, classes, ...children) {
  const element = document.createElement(tag);
  element.className = classes;
  element.append(...children);
  return element;
}

/** @type {(id: string) => HTMLElement} */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {(count: number, noun: string) => string} */
const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/**
 * @param {Rich} rich
 * @param {string} [classes]
 */
function richElement(rich, classes = "judgment") {
  const element = make("span", classes);
  for (const { text, style, redex } of splitRich(rich)) {
    element.append(make("span", redex ? `${style} redex` : style, text));
  }
  return element;
}

/**
 * A button whose click the page handles by its `data-` attribute.
 * @param {string} classes
 * @param {string} text
 * @param {string} action
 * @param {string | number} argument
 */
function actionButton(classes, text, action, argument) {
  const button = make("button", classes, text);
  button.dataset[action] = String(argument);
  return button;
}

/** @type {(name: string) => HTMLElement} */
const ruleButton = (name) =>
  name === "" ? make("span", "rule", "…") : actionButton("rule", name, "rule", name);

/** A list that has elements only for the rows in view, so its length does not matter. */
class RowList {
  /**
   * @param {HTMLElement} box
   * @param {number} rowEms
   * @param {(first: number, end: number) => HTMLElement[]} makeRows
   */
  constructor(box, rowEms, makeRows) {
    this.box = box;
    this.rowEms = rowEms;
    this.makeRows = makeRows;
    this.count = 0;
    this.drawnTop = 0;
    this.rows = box.appendChild(make("div", "rows"));
    box.addEventListener("scroll", () => box.scrollTop === this.drawnTop || this.draw());
  }

  get rowHeight() {
    return Math.round(parseFloat(getComputedStyle(this.box).fontSize) * this.rowEms);
  }

  /** @param {number} [shown] A row to bring into view. */
  draw(shown) {
    const { box, rowHeight } = this;
    this.rows.style.height = `${this.count * rowHeight}px`;
    if (shown !== undefined) {
      const margin = Math.min(2 * rowHeight, Math.max(box.clientHeight - rowHeight, 0) / 2);
      const lowest = (shown + 1) * rowHeight + margin - box.clientHeight;
      box.scrollTop = Math.min(Math.max(box.scrollTop, lowest), shown * rowHeight - margin);
    }
    this.drawnTop = box.scrollTop;
    const first = Math.floor(box.scrollTop / rowHeight);
    const end = Math.min(first + Math.ceil(box.clientHeight / rowHeight) + 1, this.count);
    const rows = first < end ? this.makeRows(first, end) : [];
    rows.forEach((row, index) => {
      row.style.top = `${(first + index) * rowHeight}px`;
      row.style.height = `${rowHeight}px`;
    });
    this.rows.replaceChildren(...rows);
  }
}

/**
 * A subtree with inference bars.
 * @param {TreeNode[]} nodes
 * @param {number} index
 * @param {{isOpen: (node: number) => boolean, current?: number}} options
 *     With a current node, the nodes can be clicked.
 * @returns {HTMLElement}
 */
function drawBars(nodes, index, options) {
  const mostPremises = 40;
  const node = nodes[index];
  const end = index + node.extent;
  const above = make("div", "above");
  const open = node.extent === 1 || options.isOpen(index);
  let premise = index + 1;
  for (
    ;
    open && premise < end && above.children.length < mostPremises;
    premise += nodes[premise].extent
  ) {
    above.append(drawBars(nodes, premise, options));
  }
  if (premise < end) {
    const hidden = open ? end - premise : node.size - 1;
    above.append(
      actionButton("dots", `⋮ ${counted(hidden, "node")}`, "open", open ? premise : index),
    );
  }
  for (const remark of [node.fold, node.note]) {
    if (open && remark !== undefined) above.append(richElement(remark));
  }
  const below = make("div", "below", richElement(node.text));
  if (options.current !== undefined) below.dataset.node = String(index);
  const folded = !open || node.fold !== undefined;
  const classes = `schema${folded ? " folded" : ""}${index === options.current ? " current" : ""}`;
  return make("div", classes, above, folded ? make("span", "rule") : ruleButton(node.rule), below);
}

/**
 * Sizes a drawing to its box, but no smaller than can be read.
 * @param {HTMLElement} drawing
 * @param {HTMLElement} box
 */
function sizeToFit(drawing, box) {
  const smallest = 0.75;
  const largest = 1.3;
  const room = 0.93;
  const scale =
    room * Math.min(box.clientWidth / drawing.offsetWidth, box.clientHeight / drawing.offsetHeight);
  drawing.style.fontSize = `${Math.max(Math.min(scale, largest), smallest)}em`;
}

/**
 * Scrolls only this box, and only if the element is not already in view.
 * @param {Element | null} element
 * @param {HTMLElement} box
 */
function reveal(element, box) {
  if (element === null) return;
  const inner = element.getBoundingClientRect();
  const outer = box.getBoundingClientRect();
  if (inner.left < outer.left || inner.right > outer.right) {
    const margin = 20;
    box.scrollLeft += Math.min(inner.left - outer.left, inner.right - outer.right + margin);
  }
  if (inner.top < outer.top || inner.bottom > outer.bottom) {
    box.scrollTop += inner.top - outer.top - (outer.height - inner.height) / 2;
  }
}
