#!/usr/bin/env python3
"""Draw each rule in the comment above its code, from spec/LANGUAGE.xml.

A run of /// lines in semantics/LANGUAGE belongs to this tool. To start one, write the rules'
names: `/// B-If-True B-If-False`.

Usage: draw_rules.py [--check] LANGUAGE
"""
import re
import sys
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parents[2]
COLUMNS = 100
BLOCK = re.compile(r"(?:^ *///.*\n)+", re.MULTILINE)
NAMES = re.compile(r"^ */// (?:─+ )?((?:[A-Z](?:-[A-Z][A-Za-z]*)+ ?)+)$", re.MULTILINE)


def fill(pieces: list[str], gap: str, width: int) -> list[str]:
    lines: list[str] = []
    for piece in pieces:
        if lines and len(lines[-1] + gap + piece) <= width:
            lines[-1] += gap + piece
        elif len(piece) > width and " " in piece:
            lines += fill(piece.split(), " ", width)
        else:
            lines.append(piece)
    return lines


def drawing(rule: ElementTree.Element, width: int) -> list[str]:
    name = rule.attrib["name"]
    premises = [part.text or "" for part in rule if part.tag in ("premise", "condition")]
    above = fill(premises, "    ", width)
    below = fill([rule.findtext("conclusion", "")], " ", width)
    bar = min(max(map(len, above + below)), width - len(name) - 1)
    return [*above, f"{'─' * bar} {name}", *below]


def names_in(text: str) -> list[str]:
    return [name for line in NAMES.findall(text) for name in line.split()]


def redraw(text: str, rules: dict[str, ElementTree.Element]) -> str:
    def replace(block: re.Match[str]) -> str:
        prefix = block[0][: block[0].index("///") + 3]
        width = COLUMNS - len(prefix) - 1
        return f"{prefix}\n".join(
            "".join(f"{prefix} {line}\n" for line in drawing(rules[name], width))
            for name in names_in(block[0])
        )

    return BLOCK.sub(replace, text)


def main(arguments: list[str]) -> int:
    language = arguments[-1]
    spec = ElementTree.parse(ROOT / "spec" / f"{language}.xml")
    rules = {rule.attrib["name"]: rule for rule in spec.iter("rule")}
    status = 0
    for path in sorted((ROOT / "semantics" / language).glob("*.[ch]")):
        text = path.read_text(encoding="utf-8")
        if unknown := [name for name in names_in(text) if name not in rules]:
            print(f"{path}: no such rule: {' '.join(unknown)}", file=sys.stderr)
            return 1
        if (drawn := redraw(text, rules)) == text:
            continue
        if "--check" in arguments:
            print(f"{path}: a drawing is out of date; run `make rule-pages`", file=sys.stderr)
            status = 1
        else:
            path.write_text(drawn, encoding="utf-8")
    return status


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
