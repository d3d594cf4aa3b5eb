# How the signs of fake work add up. engine/fakes/sites.ts finds the signs.
# A sign's prior is our own guess, and `says` is how a finding names it. `deno task fit:fakes` moves each prior
# as far as the labelled cases justify, and writes the weights.
thresholds: { warn: 0, block: 2.5 }

signs:
  base: { prior: -4.5 }
  small: { prior: 0 }
  part: { prior: -0.3 }
  hollow: { prior: 0.3 }
  hollow-and-admits: { prior: 1.5, says: does no work }
  idle-and-admits: { prior: 0.7, says: calls nothing }
  promises-and-admits: { prior: 0.5 }
  hollow-promise: { prior: 1.2, says: does no work }
  hollow-check: { prior: 1.2 }
  hollow-action: { prior: 0.5 }
  hollow-query: { prior: 0.3 }
  hollow-route: { prior: 0.5 }
  ignores-input: { prior: 1, says: ignores its arguments }
  hollow-ignores-input: { prior: 0.5, says: ignores its arguments }
  hollow-unnamed: { prior: 1.2, says: ignores its arguments }
  success-unnamed: { prior: 1, says: always reports success }
  claims-progress: { prior: 1.5, says: logs progress that it does not make }
  discards: { prior: 1, says: discards what it is given }
  only-logs: { prior: 1, says: only logs }
  logs-success: { prior: 1, says: logs progress that it does not make }
  only-sleeps: { prior: 2.5, says: waits in place of working }
  sleeps-and-answers: { prior: 3, says: waits and then gives a fixed answer }
  returns-success: { prior: 1.8, says: always reports success }
  returns-nothing: { prior: 0.5, says: always returns an empty value }
  empty-body: { prior: 0.5, says: has an empty body }
  canned-data: { prior: 1.8, says: returns fixed data }
  has-data: { prior: 0.7, says: returns fixed data }
  made-up-name: { prior: 2, says: uses values named as made up }
  needless-async: { prior: 0.7 }
  only-comment: { prior: 0.5 }
  unimplemented: { prior: 4, says: fails as unimplemented on every path }
  modest: { prior: -1.5 }
  hook: { prior: -0.5 }
  default: { prior: -2.5 }
  declares-only: { prior: -4 }
  uses-input: { prior: -2.5 }
  override: { prior: -1 }
  variant: { prior: -2 }
  part-idle: { prior: 0.5, says: calls nothing }
  part-hollow: { prior: 0.5, says: does no work }
  part-constant: { prior: 0.8, says: uses a fixed value }
  part-ends: { prior: 0.7, says: stops short }
  part-logs: { prior: 0.7, says: only logs }
  part-sleeps: { prior: 1.5, says: waits in place of working }
  part-random: { prior: 1.5, says: draws a random value }
  in-handler: { prior: 0.3 }
  outside-function: { prior: -1.2 }
  made-up-fallback: { prior: 4.5, says: makes data up when it fails }
  passes-on-failure: { prior: 4, says: passes its check when that fails }
  random-figure: { prior: 4.5, says: draws a figure at random }
  admits: { prior: 1.2 }
  admits-twice: { prior: 0.8 }
  admits-thrice: { prior: 0.5 }
  says:todo: { prior: 0.7 }
  says:placeholder: { prior: 1.5 }
  says:stub: { prior: 1.3 }
  says:mock: { prior: 1 }
  says:simulate: { prior: 1.2 }
  says:would: { prior: 1 }
  says:real: { prior: 1.2 }
  says:production: { prior: 0.6 }
  says:simplified: { prior: 0.8 }
  says:fixed: { prior: 0.6 }
  says:later: { prior: 0.6 }
  says:implement: { prior: 1 }
  says:unimplemented: { prior: 1 }
  says:just: { prior: 0.4 }
  says:demo: { prior: 0.7 }
  says:reason: { prior: -0.7 }
  says:for-now: { prior: 1.2 }
  says:by-design: { prior: -2 }
  says:for-tests: { prior: -1 }
  prints:unimplemented: { prior: 0.7 }
  prints:later: { prior: 0.3 }
  prints:placeholder: { prior: 0.5 }
  prints:stub: { prior: 0.7 }
  prints:simulate: { prior: 0.7 }
  prints:mock: { prior: 0.7 }
  prints:would: { prior: 0 }

weights:
  base: -3.9
  small: 0.8
  part: -1.2
  hollow: 1.1
  hollow-and-admits: 1.7
  idle-and-admits: 1.4
  promises-and-admits: 1.2
  hollow-promise: 0.9
  hollow-check: 1.3
  hollow-action: 0.1
  hollow-query: 0.2
  hollow-route: 0.5
  ignores-input: 2
  hollow-ignores-input: 0
  hollow-unnamed: 0.3
  success-unnamed: 2
  claims-progress: 3.5
  discards: 2
  only-logs: 1.1
  logs-success: 2.2
  only-sleeps: 3.2
  sleeps-and-answers: 3.3
  returns-success: 2.1
  returns-nothing: 1
  empty-body: 0.1
  canned-data: 1.8
  has-data: 0.7
  made-up-name: 1
  needless-async: 1
  only-comment: 0.3
  unimplemented: 4.5
  modest: -0.7
  hook: -1.2
  default: -1.7
  declares-only: -3.9
  uses-input: -1.1
  override: -0.5
  variant: -3
  part-idle: 0.9
  part-hollow: 0
  part-constant: 1.3
  part-ends: 0
  part-logs: 1.9
  part-sleeps: 2
  part-random: 1.5
  in-handler: 0
  outside-function: -2.7
  made-up-fallback: 4.5
  passes-on-failure: 4
  random-figure: 5
  admits: 1.3
  admits-twice: 1.7
  admits-thrice: 0.2
  "says:todo": 0.6
  "says:placeholder": 1.4
  "says:stub": 1.3
  "says:mock": 2.1
  "says:simulate": 2.6
  "says:would": 1.1
  "says:real": 1.6
  "says:production": 1.1
  "says:simplified": 0.9
  "says:fixed": 1.6
  "says:later": 0
  "says:implement": 1.7
  "says:unimplemented": 0.6
  "says:just": 0
  "says:demo": 1.2
  "says:reason": -1.5
  "says:for-now": 1
  "says:by-design": -1.9
  "says:for-tests": -2.3
  "prints:unimplemented": 0.1
  "prints:later": 1.3
  "prints:placeholder": 0
  "prints:stub": 1.1
  "prints:simulate": 0.7
  "prints:mock": 1.5
  "prints:would": 0
