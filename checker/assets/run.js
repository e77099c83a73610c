// The recorded run, and what can be worked out from it. Nothing here touches the page.

/**
 * Styled text: control characters switch the style, as in checker/render/rich.h.
 * @typedef {string} Rich
 * @typedef {[number, number]} Interval  A start and an end, which is excluded.
 * @typedef {{rule: string, extent: number, size: number, span: Interval, events: Interval, text: Rich,
 *            fold?: Rich, note?: Rich}} TreeNode
 * @typedef {{number: number, rules: string[], span: Interval, events: Interval, from: Rich, to: Rich,
 *            note: Rich, changes: Rich, before: number[], after: number[],
 *            nodes?: TreeNode[]}} Step
 * @typedef {{name: Rich, kind: number, base: number, changes: [string, string?][]}} State
 * @typedef {{name: string, base: number, text: string}} Source
 * @typedef {{traceFirst: boolean, language: string, ending: Rich, cutShort: boolean,
 *            sources: Source[], nodes: TreeNode[], steps: Step[], phrases: [Rich, Rich][],
 *            states: State[]}} RunData
 */

const STYLES = ["code", "math", "name", "prose", "rule", "failure"];
const REDEX_MARK = "\u0009";

/**
 * @param {Rich} rich
 * @returns {{text: string, style: string, redex: boolean}[]}
 */
function splitRich(rich) {
  const runs = [];
  let style = STYLES[0];
  let redex = false;
  for (const text of rich.split(/([\u0001-\u0009])/)) {
    if (text === REDEX_MARK) {
      redex = !redex;
    } else if (text.length === 1 && text < REDEX_MARK) {
      style = STYLES[text.charCodeAt(0) - 1];
    } else if (text !== "") {
      runs.push({ text, style, redex });
    }
  }
  return runs;
}

/** @type {(rich: Rich) => string} */
const plain = (rich) =>
  splitRich(rich)
    .map((run) => run.text)
    .join("");

/** @type {(outer: Interval, inner: Interval) => boolean} */
const contains = (outer, inner) => outer[0] <= inner[0] && inner[1] <= outer[1];

/**
 * The last place in a sorted list whose entry is at most `value`, or 0.
 * @param {ArrayLike<number>} sorted
 * @param {number} value
 */
function placeOf(sorted, value) {
  let low = 0;
  for (let high = sorted.length; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= value) low = middle;
    else high = middle;
  }
  return low;
}

class Run {
  /** @param {RunData} data */
  constructor(data) {
    this.data = data;
    this.nodes = data.nodes;
    this.steps = data.steps;
    this.parents = new Int32Array(this.nodes.length);
    this.depths = new Int32Array(this.nodes.length);
    /** @type {{node: number, leaving: boolean, event: number}[]} Each node's start and end, in time. */
    this.tour = [];
    this.walk();
    this.stepNodes = this.linkSteps();
    this.phrases = new Map(data.phrases.map(([name, body]) => [plain(name), body]));
    this.stateNumbers = new Map(data.states.map((state, index) => [plain(state.name), index]));
  }

  /** @param {number} node */
  end(node) {
    return node + this.nodes[node].extent;
  }

  walk() {
    /** @type {number[]} */
    const open = [];
    this.nodes.forEach((node, index) => {
      this.parents[index] = open.at(-1) ?? -1;
      this.depths[index] = open.length;
      open.push(index);
      this.tour.push({ node: index, leaving: false, event: node.events[0] });
      while (open.length > 0 && this.end(open[open.length - 1]) === index + 1) {
        const ended = open.pop() ?? 0;
        this.tour.push({ node: ended, leaving: true, event: this.nodes[ended].events[1] });
      }
    });
  }

  /**
   * The node of each step. Both semantics have the same events, so a step belongs to the next node
   * for its phrase between the same two events, or else to the open node that holds its phrase.
   */
  linkSteps() {
    const farthest = 2000;
    const tour = this.tour;
    let next = 0;
    let last = 0;
    return Int32Array.from(tour.length === 0 ? [] : this.steps, ({ span, events }) => {
      const lastSpan = this.nodes[last].span;
      const samePhrase = next > 0 && contains(span, lastSpan) && contains(lastSpan, span);
      if (samePhrase && events[0] === events[1] && tour[next - 1].event === events[0]) return last;
      while (next < tour.length && tour[next].event < events[0]) next++;
      const stop = Math.min(tour.length, next + farthest);
      for (let at = next; at < stop && tour[at].event <= events[1]; at++) {
        const [start, end] = this.nodes[tour[at].node].span;
        if (start === span[0] && end === span[1] && !this.belongsLater(at, last, span)) {
          next = at + 1;
          return (last = tour[at].node);
        }
      }
      const passed = tour[Math.max(next - 1, 0)];
      let node = passed.leaving ? Math.max(this.parents[passed.node], 0) : passed.node;
      const innermost = node;
      for (let tries = 0; node >= 0 && !contains(this.nodes[node].span, span); tries++) {
        node = tries < farthest ? this.parents[node] : -1;
      }
      return (last = node < 0 ? innermost : node);
    });
  }

  /**
   * Whether this is the start of the next pass of a loop whose body has had no step yet.
   * @param {number} at
   * @param {number} last
   * @param {Interval} span
   */
  belongsLater(at, last, span) {
    const { node, leaving } = this.tour[at];
    const parent = this.parents[node];
    if (leaving || parent < 0 || !contains(span, this.nodes[parent].span)) return false;
    let before = parent + 1;
    while (before < node && this.end(before) < node) before = this.end(before);
    return parent < last && last < before && before < node;
  }

  /**
   * The step to show with a node: its own first one, or else the next in the tree.
   * @param {number} node
   */
  stepOf(node) {
    const own = this.stepNodes.indexOf(node);
    if (own >= 0) return own;
    const later = this.stepNodes.findIndex((linked) => linked > node);
    return later >= 0 ? later : Math.max(this.steps.length - 1, 0);
  }

  /**
   * @param {number} state
   * @returns {Map<string, string>}
   */
  bindings(state) {
    const chain = [];
    for (let at = state; at >= 0; at = this.data.states[at].base) chain.push(this.data.states[at]);
    const bindings = new Map();
    for (const [name, value] of chain.reverse().flatMap((link) => link.changes)) {
      if (value === undefined) bindings.delete(name);
      else bindings.set(name, value);
    }
    return bindings;
  }

  /**
   * What a name stands for.
   * @param {string} name
   */
  meaning(name) {
    const state = this.stateNumbers.get(name);
    if (state === undefined) return plain(this.phrases.get(name) ?? "");
    return `{${Array.from(this.bindings(state), (binding) => binding.join(" ↦ ")).join(", ")}}`;
  }
}

/** The lines of all the program's files. Spans count bytes, so each line knows where it starts. */
class SourceLines {
  /** @param {Source[]} sources */
  constructor(sources) {
    /** @type {{label: string, bytes: Uint8Array}[]} */
    this.lines = [];
    /** @type {number[]} */
    this.starts = [];
    for (const source of sources) {
      let offset = source.base;
      if (source !== sources[0]) this.add("file", source.name, offset);
      source.text
        .replace(/\n$/, "")
        .split("\n")
        .forEach((text, index) => {
          offset += this.add(String(index + 1), text, offset) + 1;
        });
    }
  }

  /**
   * @param {string} label
   * @param {string} text
   * @param {number} start
   */
  add(label, text, start) {
    const bytes = new TextEncoder().encode(text);
    this.lines.push({ label, bytes });
    this.starts.push(start);
    return bytes.length;
  }

  /**
   * The line's text before, in and after the span. Controls are written as judgments write them.
   * @param {number} line
   * @param {Interval} span
   */
  split(line, span) {
    const { label, bytes } = this.lines[line];
    const [start, end] = span.map((at) =>
      label === "file" ? 0 : Math.max(at - this.starts[line], 0),
    );
    return [bytes.subarray(0, start), bytes.subarray(start, end), bytes.subarray(end)].map((part) =>
      new TextDecoder()
        .decode(part)
        .replaceAll("\t", "    ")
        .replace(
          /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu,
          (control) => `\\u{${control.charCodeAt(0).toString(16).toUpperCase()}}`,
        ),
    );
  }
}
