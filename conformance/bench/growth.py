"""Programs of any size along one dimension. Each prints its size."""
from collections.abc import Callable
from dataclasses import dataclass


@dataclass
class Shape:
    name: str
    extension: str
    size: int
    text: Callable[[int], str]


def each(size: int, line: str) -> str:
    return "".join(line.format(index + 1, index) for index in range(size))


def ctl(body: str) -> str:
    return f"fn main() -> i64 {{ let mut v0: i64 = 0;\n{body} }}"


def railway(body: str, size: int, functions: str = "") -> str:
    return (f"{functions}func main(argv)()\nlet v0 = 0\n{body}println(v0)\nunlet v0 = {size}\n"
            "return (argv)\n")


RAILWAY_DOWN = ("func down(n, count)()\nif (n > 0)\nn -= 1\ncount += 1\ncall down(n, count)\nn += 1\n"
                "fi (n > 0)\nreturn ()\n")

SHAPES = [
    Shape("Loop passes", "jtv", 500_000, lambda n: f"i = 0 while i < {n} {{ i = i + 1 }} print(i)"),
    Shape("Loop passes", "mini", 500_000,
          lambda n: f"var i = 0; while i < {n} do i <- i + 1 done; print i"),
    Shape("Loop passes", "ctl", 500_000, lambda n: ctl(f"while (v0 < {n}) {{ v0 = v0 + 1; }} return v0;")),
    Shape("Loop passes", "rail", 500_000, lambda n: railway(f"for (i in [0 to {n}])\nv0 += 1\nrof\n", n)),
    Shape("Program length", "jtv", 15_000, lambda n: "i = 0\n" + "i = i + 1\n" * n + "print(i)"),
    Shape("Program length", "mini", 15_000, lambda n: "var i = 0;\n" + "i <- i + 1;\n" * n + "print i"),
    Shape("Program length", "ctl", 15_000, lambda n: ctl("v0 = v0 + 1;\n" * n + "return v0;")),
    Shape("Program length", "rail", 15_000, lambda n: railway("v0 += 1\n" * n, n)),
    Shape("Variables", "jtv", 15_000, lambda n: "v0 = 0\n" + each(n, "v{} = v{} + 1\n") + f"print(v{n})"),
    Shape("Variables", "mini", 15_000,
          lambda n: "var v0 = 0;\n" + each(n, "var v{} = v{} + 1;\n") + f"print v{n}"),
    Shape("Variables", "ctl", 15_000,
          lambda n: ctl(each(n, "let mut v{}: i64 = v{} + 1;\n") + f"return v{n};")),
    Shape("Variables", "rail", 15_000, lambda n: railway(
        "do\nlet w0 = 0\n" + each(n, "let w{} = w{} + 1\n") + f"yield\nv0 += w{n}\nundo\n", n)),
    # The innermost level loops, so a step that cost more at depth would show.
    Shape("Nesting depth", "jtv", 900, lambda n: "i = 0\n" + "if 1 {\n" * n
          + f"for k in 0..{n}00 {{ i = i + 0 }}\n" + "i = i + 1 }\n" * n + "print(i)"),
    Shape("Nesting depth", "mini", 900, lambda n: "var i = 0; var k = 0;\n" + "if true then\n" * n
          + f"while k < {n}00 do k <- k + 1 done\n" + "; i <- i + 1 else i <- 0 endif\n" * n + "; print i"),
    Shape("Nesting depth", "ctl", 900, lambda n: ctl(
        "let mut k: i64 = 0;\n" + "if (1 < 2) {\n" * n + f"while (k < {n}00) {{ k = k + 1; }}\n"
        + "v0 = v0 + 1; }\n" * n + "return v0;")),
    Shape("Nesting depth", "rail", 900, lambda n: railway(
        "if (1)\n" * n + f"for (k in [0 to {n}00])\nv0 += 0\nrof\n" + "v0 += 1\nfi ()\n" * n, n)),
    Shape("Recursion depth", "jtv", 15_000, lambda n: (
        "@pure fn down(n: Int): Int { if n == 0 { return 0 } return 1 + down(n + -1) }"
        f" print(down({n}))")),
    Shape("Recursion depth", "ctl", 15_000, lambda n: (
        "fn down(n: i64) -> i64 { if (n == 0) { return 0; } return 1 + down(n - 1); }\n"
        + ctl(f"return down({n});"))),
    Shape("Recursion depth", "rail", 15_000,
          lambda n: railway(f"let n = {n}\ncall down(n, v0)\nunlet n = {n}\n", n, RAILWAY_DOWN)),
    Shape("Array push and update", "rail", 50_000, lambda n: railway(
        f"do\nlet a = []\nfor (k in [0 to {n}])\nlet e = 0\npush e => a\na[k] += k\nrof\n"
        "yield\nv0 += #a\nundo\n", n)),
]
