<?xml version="1.0" encoding="UTF-8"?>
<adapter version="1" name="Railway upstream" language="railway" timeout="30">
  <about>The Python interpreter of github.com/jndean/Railway, at commit eaafaac.</about>
  <variable name="RAILWAY_UPSTREAM">the folder that holds upstream's lib/</variable>
  <!-- Upstream looks for imports in the working directory. -->
  <command directory="{folder}">
    <line>env PYTHONPATH={RAILWAY_UPSTREAM} python3 -c "import lib; lib.run()" {}</line>
    <when stderr="^(ModuleNotFoundError|AttributeError: module 'lib')" outcome="fault"/>
    <when stderr="^Traceback " outcome="crash"/>
    <when status="1" stderr="^Runtime Error of type (Railway[A-Za-z]+):" outcome="error" kind="\1"/>
    <when status="1" stderr="^(Railway[A-Za-z]+)$" outcome="rejected" kind="\1"/>
    <when status="1" stderr="^(Parsing|Lexing) error in " outcome="rejected" kind="ParsingError"/>
  </command>
  <!-- No case has these tags, so every case runs. They keep the fuzzer off the faults listed below. -->
  <unsupported features="array-swap">a swap of whole arrays exchanges their first elements</unsupported>
  <unsupported features="fractional-range">a lazy range can lose its last element</unsupported>
  <unsupported features="idle-branch">an if that changes no plain variable is skipped going back</unsupported>
  <unsupported features="interference">several checks on what a block may change are missing</unsupported>
  <unsupported features="leftward-chain">a chain written with &lt;= runs from the left</unsupported>
  <unsupported features="mono-only">a mono for, print or swap is run going back</unsupported>
</adapter>
