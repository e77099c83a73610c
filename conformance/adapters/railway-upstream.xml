<?xml version="1.0" encoding="UTF-8"?>
<adapter version="1" name="Railway upstream" language="railway" timeout="30">
  <about>The Python interpreter of github.com/jndean/Railway, at commit eaafaac.</about>
  <variable name="RAILWAY_UPSTREAM">the folder that holds upstream's lib/</variable>
  <variable name="RAILWAY_PYTHON" default="python3">Python 3.8 or later</variable>
  <!-- Upstream looks for imports in the working directory. -->
  <command directory="{folder}">
    <line>env PYTHONPATH={RAILWAY_UPSTREAM} {RAILWAY_PYTHON} -S -c "import lib; lib.run()" {}</line>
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
  <known-failure case="backwards-for-changes-iterator">the iterator is not evaluated again after the last pass</known-failure>
  <known-failure case="call-chain-leftwards">a chain written with &lt;= runs from the left</known-failure>
  <known-failure case="catch-double-bar">|| is not a symbol</known-failure>
  <known-failure case="catch-in-do-ignored-backwards">a catch in a do block fires during a backward pass</known-failure>
  <known-failure case="catch-outside-try">a catch with no try is accepted</known-failure>
  <known-failure case="chain-without-call">a chain with no call parses</known-failure>
  <known-failure case="constant-division-by-zero">Python's own exception escapes</known-failure>
  <known-failure case="deep-recursion">calls use up Python's stack</known-failure>
  <known-failure case="file-ends-before-return">Python's own exception escapes</known-failure>
  <known-failure case="for-body-changes-listed-variable">the iterator is not evaluated again after the last pass</known-failure>
  <known-failure case="for-body-changes-range-bound">the iterator is not evaluated again after the last pass</known-failure>
  <known-failure case="for-body-changes-row-index">the iterator is not evaluated again after the last pass</known-failure>
  <known-failure case="for-body-pops-current-element">Python's own exception escapes</known-failure>
  <known-failure case="for-fractional-range">a lazy range can lose its last element</known-failure>
  <known-failure case="for-indexed-iteration-variable">an index on the variable of a for is ignored</known-failure>
  <known-failure case="for-mono-iterator-skipped-backwards">a mono for, print or swap is run going back</known-failure>
  <known-failure case="fraction-with-zero-denominator">Python's own exception escapes</known-failure>
  <known-failure case="global-aliased-by-parameter">a global that is lent can be read under its second name</known-failure>
  <known-failure case="global-aliased-in-index">a global that is lent can be read under its second name</known-failure>
  <known-failure case="if-print-only-backwards">an if or loop that changes no plain variable is skipped going back</known-failure>
  <known-failure case="if-without-effects-checked-backwards">an if or loop that changes no plain variable is skipped going back</known-failure>
  <known-failure case="import-sees-own-file">an imported file sees the importer's names and folder, not its own</known-failure>
  <known-failure case="loop-without-effects-checked-backwards">an if or loop that changes no plain variable is skipped going back</known-failure>
  <known-failure case="mono-function-moves-plain-variables">a mono statement may move plain variables</known-failure>
  <known-failure case="mono-let-hides-borrowed">a let replaces a borrowed mono variable for good, where the rules only hide it</known-failure>
  <known-failure case="mono-print-skipped-backwards">a mono for, print or swap is run going back</known-failure>
  <known-failure case="mono-swap-skipped-backwards">a mono for, print or swap is run going back</known-failure>
  <known-failure case="pop-from-number-element">Python's own exception escapes</known-failure>
  <known-failure case="pop-hides-own-index">a pop may hide a global that its own index reads</known-failure>
  <known-failure case="push-mono-into-plain-array">a mono statement may move plain variables</known-failure>
  <known-failure case="range-is-lazy">the length of a lazy range must fit a machine word</known-failure>
  <known-failure case="root-of-huge-number">Python's own exception escapes</known-failure>
  <known-failure case="root-of-negative-number">Python's own exception escapes</known-failure>
  <known-failure case="swap-whole-arrays">a swap of whole arrays exchanges their first elements</known-failure>
  <known-failure case="swap-with-own-part">a swap of an array with its own part loses data</known-failure>
  <known-failure case="threads-barrier">it has threads, which Lockstep refuses</known-failure>
  <known-failure case="threads-identity">it has threads, which Lockstep refuses</known-failure>
  <known-failure case="threads-mutex">it has threads, which Lockstep refuses</known-failure>
  <known-failure case="threads-parallel-call">it has threads, which Lockstep refuses</known-failure>
  <known-failure case="try-block-changes-variable-undone">a replay compares with the variable as the block left it</known-failure>
  <known-failure case="try-block-changes-variable-wrong-value">a replay compares with the variable as the block left it</known-failure>
  <known-failure case="try-copies-array-values">the variable of a try shares its element</known-failure>
  <known-failure case="try-fractional-range">a lazy range can lose its last element</known-failure>
  <known-failure case="try-iterator-read-after-rewind">a replay evaluates the iterator before the block is rewound</known-failure>
</adapter>
