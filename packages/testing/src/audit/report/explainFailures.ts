import { printScenario } from '../../explore/printScenario.ts'
import type { Trial } from '../../explore/runSchedule.ts'
import type { Exchange } from '../../stubs/createExchanges.ts'
import { wasOvertaken } from '../checks/facts.ts'
import { describeExchange, describeInput } from './describe.ts'
import { countOf, rerun, type Explain, usesOf } from './Explanation.ts'

const CURES = {
  uncaught:
    'catch the error on the request, inside the flattening operator. Uncaught, it ends the epic, and under combineEpics every other epic too.',
  late: 'expect the state to have moved on since the request was sent, or cancel the request when it does.',
  shape:
    "check that the stub's answer has the shape of the real one. If it has, the code cannot handle an ordinary answer.",
  impossible:
    'guard against that state. If no user can dispatch this action in it, give `actions` a function of the state.',
  madeUp:
    "expect an error of any shape. If your server's are always the same, give the route a `failure`.",
}

export const explainFailure: Explain<'failure'> = ({ kind, trial, request, sign }, brief) => {
  const { failure } = trial
  const [what = '', ...sections] = failure!.message.split('\n\n')
  const test = `await simulateAsync(${printScenario(brief, trial)})`
  if (failure!.kind !== 'error') return { headline: what, details: sections.join('\n\n'), test }

  const { status } = Object(request?.failure) as { status?: number }
  const fate =
    request?.outcome === 'failed' ? `failed${status ? ` with a ${status}` : ''}` : 'was answered'
  return {
    headline: request
      ? what.replace(/^At [^,]*/, () => `When ${describeExchange(request)} ${fate}`)
      : what,
    details: sections.join('\n\n'),
    cure:
      kind === 'errorBody'
        ? CURES.madeUp
        : sign.isUncaught
          ? CURES.uncaught
          : cureForThrow(trial, request),
    test,
  }
}

/** A failure that was caught and then mishandled has no usual cure: the line that threw says more. */
function cureForThrow(trial: Trial, request: Exchange | undefined): string | undefined {
  if (!request) return CURES.impossible
  if (request.outcome === 'failed') return undefined
  const hasMovedOn = trial.actionSteps.some(
    (step) => step > request.startedIn && step < request.endedIn!,
  )
  return hasMovedOn || wasOvertaken(trial, request) ? CURES.late : CURES.shape
}

export const explainEpicEnded: Explain<'epicEnded'> = ({ trial, request, sign }, brief) => ({
  headline: `When ${describeExchange(request!)} fails, the epic ends for good, and the next ${describeInput(sign.input)} is ignored.`,
  cure: 'move catchError inside the flattening operator. On the outer pipe it ends the epic at the first failure.',
  test: `${rerun('run', brief, trial)}\nexpect(${usesOf('run', request!)}.length).toBeGreaterThan(${countOf(trial, request!)})`,
})

export const explainStopped: Explain<'stopped'> = ({ trial, sign: { stop, again } }, brief) => {
  // Once mended, it may never fall quiet.
  const bounded = { ...brief, given: { ...brief.given, untilMs: trial.replay.untilMs } }
  return {
    headline: `${describeInput(stop)} ends the epic for good, and the next ${describeInput(again)} is ignored.`,
    cure: 'move takeUntil inside the flattening operator. On the outer pipe it ends the epic at the first stop.',
    test: `${rerun('run', bounded, trial)}\nexpect(run.actions.length).toBeGreaterThan(${trial.run.actions.length})`,
  }
}

export const explainLoop: Explain<'loop'> = ({ trial, request, sign }, brief) => {
  const isFailing = request!.follows?.outcome === 'failed'
  const first = trial.exchanges.filter(({ route }) => route === request!.route).slice(0, 3)
  const endedThere = { ...trial, replay: { ...trial.replay, untilMs: trial.run.endedAt } }
  return {
    headline: `${describeExchange(request!)} is sent again each time that it ${isFailing ? 'fails' : 'is answered'}, with no pause: ${sign.count} times so far.`,
    runs: [{ trial, involved: first }],
    cure: isFailing
      ? 'limit the retries, and wait between them.'
      : 'wait between the requests, or end the circle of actions. If the server holds each request, as in a long poll, give its route an `afterMs` of a second or more.',
    test: `${rerun('run', brief, endedThere)}\nexpect(${usesOf('run', request!)}.length).toBeLessThan(${sign.count})`,
  }
}

export const explainPileUp: Explain<'pileUp'> = (
  { trial, request, sign: { what, name, inputs } },
  brief,
) => {
  const work =
    what === 'timers'
      ? `loop of ${request ? describeExchange(request) : name}`
      : `subscription to ${name}`
  const types = [...new Set(inputs.map(describeInput))].join(' and ')
  const count =
    what === 'timers'
      ? 'run.pendingTimers.length'
      : `run.callsTo(${JSON.stringify(name)}).filter(({ outcome }) => outcome === 'pending').length`
  const now =
    what === 'timers'
      ? trial.run.pendingTimers.length
      : trial.run.callsTo(name).filter(({ outcome }) => outcome === 'pending').length
  return {
    headline: `Each ${types} starts one more ${work}, and those before it go on.`,
    cure: 'use switchMap, so that a new start ends the last, or exhaustMap. Check too that whatever should stop it is in its takeUntil.',
    test: `${rerun('run', brief, trial)}\nexpect(${count}).toBeLessThan(${now})`,
  }
}
