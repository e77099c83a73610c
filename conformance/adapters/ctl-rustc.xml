<?xml version="1.0" encoding="UTF-8"?>
<adapter version="1" name="rustc" language="ctl" timeout="120">
  <about>Compiles a CTL program as Rust, with overflow checks on, and runs it. The program stands
    unchanged in a module. The wrapper supplies print, gives main its arguments (up to three) and
    prints its result. Two lints are off, by which rustc refuses an overflow or a zero divisor
    that it can foresee, because CTL makes those errors of the run.</about>
  <variable name="RUSTC" default="rustc">the Rust compiler</variable>
  <wrapper extension="rs"><![CDATA[fn print(number: i64) { println!("{}", number); }
fn argument(index: usize) -> i64 { std::env::args().nth(index).unwrap().parse().unwrap() }

trait Shown { fn show(self); }
impl Shown for () { fn show(self) {} }
impl Shown for i64 { fn show(self) { print(self) } }

trait Entry<Parameters> { fn enter(self); }
impl<R: Shown, F: Fn() -> R> Entry<[i64; 0]> for F {
    fn enter(self) { self().show() }
}
impl<R: Shown, F: Fn(i64) -> R> Entry<[i64; 1]> for F {
    fn enter(self) { self(argument(1)).show() }
}
impl<R: Shown, F: Fn(i64, i64) -> R> Entry<[i64; 2]> for F {
    fn enter(self) { self(argument(1), argument(2)).show() }
}
impl<R: Shown, F: Fn(i64, i64, i64) -> R> Entry<[i64; 3]> for F {
    fn enter(self) { self(argument(1), argument(2), argument(3)).show() }
}

// A function of the program hides a name that comes from a glob import.
mod built_in { pub fn print(number: i64) { crate::print(number) } }
struct Program;
fn main() { Program::run() }

mod program {
use crate::built_in::*;
impl crate::Program { pub fn run() { crate::Entry::enter(main) } }
]]><program/>
}
</wrapper>
  <command>
    <line>{RUSTC} --edition 2021 -A warnings -A arithmetic_overflow -A unconditional_panic -C overflow-checks=on -C prefer-dynamic -C rpath -C codegen-units=1 -o {scratch}/program {}</line>
    <when status="1" stderr="^error: (linking|linker|could not)" outcome="fault"/>
    <when status="1" stderr="^error" outcome="rejected"/>
  </command>
  <command>
    <line>{scratch}/program</line>
    <when status="101" stderr="attempt to (divide by zero|calculate the remainder with a divisor of zero)" outcome="error" kind="division-by-zero"/>
    <when status="101" stderr="attempt to shift (left|right) with overflow" outcome="error" kind="shift-out-of-range"/>
    <when status="101" stderr="attempt to .* with overflow" outcome="error" kind="overflow"/>
  </command>
  <unsupported features="listing">it reads source, not IR</unsupported>
  <unsupported features="rust-only">the program is Rust, but outside CTL's subset</unsupported>
  <unsupported features="rust-keyword">Rust reserves a word that CTL allows as a name</unsupported>
  <unsupported features="untyped-literal">Rust takes a literal as i32 where nothing says otherwise</unsupported>
</adapter>
