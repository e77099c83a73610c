<?xml version="1.0" encoding="UTF-8"?>
<adapter version="1" name="upstream Mini" language="mini" timeout="30">
  <about>The Python interpreter in chapter 7 of vincenzoml/PLDW at commit 22c2591. It has no
    command line, so its file is loaded and its execute_program is called. Every error is an
    exception. An assignment hides its cause behind a second one, so the first in the traceback
    gives the kind.</about>
  <variable name="MINI_UPSTREAM">the path of upstream's 07_Control_Flow/control_flow.py</variable>
  <variable name="MINI_PYTHON" default="python3">Python 3.12 or later, with Lark</variable>
  <command>
    <line>{MINI_PYTHON} -c</line>
    <word>import runpy, sys; runpy.run_path(sys.argv[1])["execute_program"](open(sys.argv[2], encoding="utf-8").read())</word>
    <word>{MINI_UPSTREAM}</word>
    <word>{}</word>
    <when status="1" stderr="^lark\.exceptions\.Unexpected" outcome="rejected"/>
    <when status="1" stderr="^RecursionError" outcome="crash"/>
    <when status="1" stderr="^ValueError: Division by zero" outcome="error" kind="division-by-zero"/>
    <when status="1" stderr="^ValueError: (Operator .* expects|(If|While) condition)" outcome="error" kind="type-mismatch"/>
    <when status="1" stderr="^ValueError: Undefined identifier" outcome="error" kind="unbound-variable"/>
    <when status="1" stderr="^ValueError" outcome="error"/>
  </command>
  <unsupported features="layout">every block needs its endif or done</unsupported>
  <unsupported features="long-let-body">the body of a let ends at its first operator</unsupported>
  <known-failure case="assignment-evaluates-before-lookup">it looks the target up first, so of two errors it reports the other</known-failure>
  <known-failure case="keyword-as-variable-name">it reserves no word</known-failure>
  <known-failure case="keyword-glued-to-name">a keyword needs no boundary after it</known-failure>
  <known-failure case="long-loop-runs-to-completion">each pass takes a Python stack frame</known-failure>
</adapter>
