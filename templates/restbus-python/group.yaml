about: A residual-bus simulation as a Python package, for any python-can adapter and for pytest
extends: [python, ../_simulation]

outputs:
  # The engine works from tables, and needs no codec.
  - { template: module, each: bus, path: "{{module}}.py", when: false }
  - { template: network/module, path: _network.py }
  - { template: package/protection, path: _protection.py }
  - { template: package/typed, path: py.typed }
  - { template: package/init, path: __init__.py, preamble: file/top-of-cluster }
  - { template: package/main, path: __main__.py, preamble: file/top-of-cluster }
  - { template: package/tables, path: _tables.py, preamble: file/top-of-cluster }
  - { template: package/frame, path: _frame.py, preamble: file/top-of-cluster }
  - { template: package/schedule, path: _schedule.py, preamble: file/top-of-cluster }
  - { template: package/sender, path: _sender.py, preamble: file/top-of-cluster }
  - { template: package/watcher, path: _watcher.py, preamble: file/top-of-cluster }
  - { template: package/strays, path: _strays.py, preamble: file/top-of-cluster }
  - { template: package/bus, path: _bus.py, preamble: file/top-of-cluster }
  - { template: package/engine, path: _engine.py, preamble: file/top-of-cluster }
  - { template: package/names, path: _names.py, preamble: file/top-of-cluster }
  - { template: package/values, path: _values.py, preamble: file/top-of-cluster }
  - { template: package/waves, path: _waves.py, preamble: file/top-of-cluster }
  - { template: package/conditions, path: _conditions.py, preamble: file/top-of-cluster }
  - { template: package/expectations, path: _expectations.py, preamble: file/top-of-cluster }
  - { template: package/setting, path: _setting.py, preamble: file/top-of-cluster }
  - { template: package/words, path: _words.py, preamble: file/top-of-cluster }
  - { template: package/grammar, path: _grammar.py, preamble: file/top-of-cluster }
  - { template: package/script, path: _script.py, preamble: file/top-of-cluster }
  - { template: package/logs, path: _logs.py, preamble: file/top-of-cluster }
  - { template: package/report, path: _report.py, preamble: file/top-of-cluster }
  - { template: package/rig, path: _rig.py, preamble: file/top-of-cluster }
  - { template: package/bench, path: _bench.py, preamble: file/top-of-cluster }
  - { template: package/clocks, path: _clocks.py, preamble: file/top-of-cluster }
  - { template: package/wall-clock, path: _wall_clock.py, preamble: file/top-of-cluster }
  - { template: package/messages, path: _messages.py, preamble: file/top-of-cluster }
  - { template: package/lines, path: _lines.py, preamble: file/top-of-cluster }
  - { template: package/asc, path: _asc.py, preamble: file/top-of-cluster }
  - { template: package/replay, path: _replay.py, preamble: file/top-of-cluster }
  - { template: package/arguments, path: _arguments.py, preamble: file/top-of-cluster }
  - { template: package/input, path: _input.py, preamble: file/top-of-cluster }
  - { template: package/run, path: _run.py, preamble: file/top-of-cluster }
  - { template: package/bit-rates, path: _bit_rates.py, preamble: file/top-of-cluster }
  - { template: package/driver, path: _driver.py, preamble: file/top-of-cluster }
  - { template: package/drivers, path: _drivers.py, preamble: file/top-of-cluster }
  - { template: package/slcan, path: _slcan.py, preamble: file/top-of-cluster }
  - { template: package/timer, path: _timer.py, preamble: file/top-of-cluster }
  - { template: package/adapters, path: _adapters.py, preamble: file/top-of-cluster }
  - { template: package/pytest-plugin, path: pytest_plugin.py, preamble: file/top-of-cluster }

definitions:
  kind: signal.isBytes | choose "bytes" (signal.isFloat | choose "float" (signal.isSigned | choose "signed" "unsigned"))
  isChecked: isPlayed | choose checksSent checksReceived | and signal.limits (isGuard | not)
  isSimulated: busFrames | has listedFrame
  lowestAllowed: signal.limits.min | default "-math.inf"
  highestAllowed: signal.limits.max | default "math.inf"
