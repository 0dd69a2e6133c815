import { areEqual } from '@epickit/probe/values/differences.ts'
import { valueAt } from '@epickit/probe/values/paths.ts'
import { toText } from '@epickit/probe/values/toSource.ts'
import type { Search } from '../../../explore/Search.ts'
import { keyOf } from '../../../stubs/createRequestLog.ts'
import { isMessage } from '../../guesses/isMessage.ts'
import { withoutFailures } from '../../trace/AuditSchedule.ts'
import { haveCommon, leavesOf, payloadOf } from '../../trace/leavesOf.ts'
import { answerOf, failuresIn, isWrite } from '../../trace/requests.ts'
import { inAnyItem, isSameAt, stateBefore, writersOf } from '../../trace/states.ts'
import { inputAt, inputIn, type Trace } from '../../trace/Trace.ts'
import type { Context, Evidence } from '../Rule.ts'
import { wrote, type Race } from './findRaces.ts'

export interface Verdict extends Pick<Evidence, 'kind' | 'guess'> {
  /** Whether it is one doubt for each value, whichever requests end there. */
  isOfValue?: boolean
}

const VERDICTS = {
  race: { kind: 'race' },
  listOrder: {
    kind: 'listOrder',
    guess:
      'only the order of the same items differs. If that does not matter, put its path in `ignore`.',
    isOfValue: true,
  },
  lateFailure: {
    kind: 'lateFailure',
    guess:
      'it takes a failure, and no data is overwritten, so only a message may differ. If so, put its path in `ignore`.',
  },
  staleAnswer: {
    kind: 'staleAnswer',
    guess:
      'even on time the later read undoes the write, so the stub may have forgotten it. Let the route keep state: make it in a `network` function.',
  },
  lastWins: {
    kind: 'lastWins',
    guess:
      "the value looks like a message or a redirect of the app's own, where the last to come may win. If so, put its path in `ignore`.",
    isOfValue: true,
  },
  earlyInput: {
    kind: 'earlyInput',
    guess:
      'the page may offer that input only once the reply has come. If so, give `actions` a function of the state.',
  },
} satisfies Record<string, Verdict>

/** What a race over one value comes to. Undefined if even a correct program ends that way. */
export function* judgeRace(race: Race, context: Context): Search<Verdict | undefined> {
  const { rival } = race
  const { reply } = race.overtaking
  if (isOnlyReordered(race)) return VERDICTS.listOrder
  if (needsFailure(race) && !(yield* overwritesData(race, context))) {
    // An app is right to tell of a failed write however late, unless the same has since succeeded.
    const isMadeGood = rival?.outcome === 'answered' && keyOf(rival) === keyOf(reply)
    return reply.outcome === 'failed' && isWrite(reply) && !isMadeGood
      ? undefined
      : VERDICTS.lateFailure
  }
  if (isForgottenByStub(race)) return VERDICTS.staleAnswer
  if (isOwnText(race)) return VERDICTS.lastWins
  return isEarlyInput(race, context) ? VERDICTS.earlyInput : VERDICTS.race
}

function isOnlyReordered({ overtaking: { late, prompt }, values: [value] }: Race): boolean {
  const { place, paths } = value!
  const itemsIn = ({ run }: Trace): string[] =>
    paths.map((path) => toText([inAnyItem(path), valueAt(run.state, path)])).sort()
  return paths[0]!.length > place.length && areEqual(itemsIn(late), itemsIn(prompt))
}

/** Whether the race involves a failed request. A failure elsewhere in the app does not count. */
function needsFailure({ overtaking: { late, reply, replies, inputs }, values }: Race): boolean {
  const involved = [reply, ...replies]
    .map(({ cause }) => cause.input)
    .concat(inputs.map(({ index }) => index))
  return failuresIn(late).some(
    ({ cause, endedIn }) => involved.includes(cause.input) || wrote(values, late, endedIn),
  )
}

/** Data is what an input or a reply gave: a value from its payload, or one that the input set by itself, as a toggle does. */
function* overwritesData(race: Race, { flags, run }: Context): Search<boolean> {
  const { overtaking, values, rival, isOverwrite } = race
  const { late, prompt, inputs } = overtaking
  const { place } = values[0]!
  if (!isOverwrite) return false
  const hasRivalGiven = rival?.outcome === 'answered'
  const given = leavesOf([inputs.map(payloadOf), hasRivalGiven && answerOf(rival)])
  if (haveCommon(leavesOf(valueAt(prompt.run.state, place)), given)) return true

  const input = inputs.find(({ turn }) => wrote(values, late, turn))
  if (!input) return false
  const isFlag = [input.turn, input.turn + 1].some((turn) =>
    flags.onIn(stateBefore(late, turn)).some(({ path }) => areEqual(path, place)),
  )
  // What changes only where something has failed is a message, even if an input dismisses it.
  return !isFlag && writersOf(yield* run(withoutFailures(late.schedule)), place).length > 0
}

/** Whether even on time a later read undoes the write, as it does when a stub keeps no state. */
function isForgottenByStub({ overtaking, values }: Race): boolean {
  const { prompt, reply, replies, counterpartOf } = overtaking
  const write = counterpartOf(reply)!
  if (!isWrite(write) || write.outcome !== 'answered') return false
  const before = stateBefore(prompt, write.startedIn)
  return replies
    .map((it) => counterpartOf(it)!)
    .filter(
      (read) =>
        !isWrite(read) && read.startedIn >= write.endedIn! && wrote(values, prompt, read.endedIn),
    )
    .some((read) =>
      values[0]!.paths.some(
        (path) =>
          !isSameAt(path, before, stateBefore(prompt, read.startedIn)) &&
          isSameAt(path, before, prompt.run.state),
      ),
    )
}

const origins = new WeakMap<Trace, { asked: Set<string>; answered: Set<string> }>()

/** Whether the value is text that the app wrote itself: a message, or the redirect after one of two unrelated writes. */
function isOwnText({ overtaking: { late, prompt, reply }, values: [value], rival }: Race): boolean {
  if (!origins.has(late))
    origins.set(late, {
      asked: leavesOf([late.inputs.map(payloadOf), late.requests.map(({ args }) => args)]),
      answered: leavesOf(late.requests.map(answerOf)),
    })
  const { asked, answered } = origins.get(late)!
  const ends = [late, prompt].map(({ run }) => valueAt(run.state, value!.place))

  if (rival && isWrite(reply) && isWrite(rival)) {
    const [ours, theirs] = [reply, rival].map((it) =>
      leavesOf(payloadOf(inputAt(late, it.cause.input))),
    )
    // Writes to one thing have to land in order, whatever the page then says.
    if (haveCommon(ours!, theirs!) || ours!.size * theirs!.size === 0) return false
    if (ends.every((it) => typeof it === 'string' && !asked.has(it) && !answered.has(it)))
      return true
  }
  // A message may name what was asked for. A number in it, such as its own id, may be in a reply by chance.
  const texts = [...leavesOf(ends)].filter((text) => !asked.has(text) && Number.isNaN(Number(text)))
  return isMessage(texts, (text) => answered.has(text))
}

function isEarlyInput(
  { overtaking, values: [value], rival, input }: Race,
  { visitor }: Context,
): boolean {
  const { late, inputs } = overtaking
  const ahead = input ?? inputs.find(({ index }) => index === rival!.cause.input)
  if (ahead && visitor?.mayHaveWaited(late, ahead)) return true
  // If only inputs write the value, it differs because one read data that had yet to come. A page may not allow that.
  return [...value!.writes].every(([trace, turns]) =>
    [...turns].every((turn) => inputIn(trace, turn)),
  )
}
