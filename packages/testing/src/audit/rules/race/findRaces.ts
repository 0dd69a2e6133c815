import type { Path } from '@epickit/probe/values/paths.ts'
import { describeInput, describePath } from '../../report/describe.ts'
import { repeatedTurnsIn } from '../../trace/loops.ts'
import type { Pairing } from '../../trace/pairRuns.ts'
import { failuresIn, hasReply, isWrite, replyIn } from '../../trace/requests.ts'
import { byValue, writersOf } from '../../trace/states.ts'
import {
  inputAt,
  inputIn,
  last,
  type Input,
  type LoggedRequest,
  type Trace,
} from '../../trace/Trace.ts'
import type { Context } from '../Rule.ts'

/** A value of the state that ends up different in two runs. */
export interface Value {
  place: Path
  /** Where in it they differ, if it is a list. */
  paths: Path[]
  /** For each run, the turns that changed it. */
  writes: Map<Trace, Set<number>>
}

/** A reply, and the inputs and replies that got ahead of it in the `late` run but not in the `prompt` one. */
export interface Overtaking extends Pairing {
  late: Trace
  prompt: Trace
  reply: LoggedRequest
  inputs: Input[]
  replies: LoggedRequest[]
}

export interface Race {
  overtaking: Overtaking
  values: Value[]
  /** What it races with: the reply to another request, or else an input. */
  rival?: LoggedRequest
  input?: Input
  /** Whether the epic has since asked the same route again, for a newer input. */
  isSuperseded: boolean
  /** Whether the late reply changed values that the rival or the input also sets. */
  isOverwrite: boolean
}

/** A race for each differing value that the order of the replies alone accounts for. */
export function findRaces(
  a: Trace,
  b: Trace,
  paths: Path[],
  pairing: Pairing,
  context: Context,
): Race[] {
  const overtakings = [...overtakingsIn(a, b, pairing), ...overtakingsIn(b, a, pairing)]
  const runs = [a, b].map((trace) => {
    const repeated = repeatedTurnsIn(trace)
    return { trace, repeated, unshared: unsharedTurnsIn(trace, [a, b], pairing) }
  })
  const hasFailure = [a, b].some((trace) => failuresIn(trace).length > 0)
  const hasUnsharedTurn = runs.some(({ repeated, unshared }) =>
    [...unshared].some((turn) => !repeated.has(turn)),
  )

  return byValue(paths).flatMap(({ place, paths }): Race[] => {
    const turnsIn = (trace: Trace): Set<number> =>
      new Set(writersOf(trace, place).map(({ turn }) => turn))
    const value = { place, paths, writes: new Map([a, b].map((trace) => [trace, turnsIn(trace)])) }
    const isWrittenIn = (turns: 'repeated' | 'unshared'): boolean =>
      runs.some((run) => [...value.writes.get(run.trace)!].some((turn) => run[turns].has(turn)))
    const overtaking = likeliest(overtakings, value)
    if (!overtaking) return []
    const race = toRace(overtaking, [value])
    const { late, reply } = overtaking

    if (isWrittenIn('repeated')) {
      if (race.isOverwrite && !repeatedTurnsIn(late).has(reply.endedIn!))
        context.cannotJudge(
          `Whether ${reply.route} races over ${describePath(place)} was not judged: a poll or a ticker keeps changing that, so it never comes to rest. Audit it without that epic, or \`ignore\` the path.`,
        )
      return []
    }
    // A turn that only one run has, as when an epic cancels a request, is meant to make a difference.
    if (isWrittenIn('unshared')) {
      const input =
        race.isOverwrite && overtaking.inputs.find((it) => hasOtherPayload(it, overtaking))
      if (input)
        context.cannotJudge(
          `Whether ${reply.route} races over ${describePath(place)} was not judged: ${describeInput(input)} is made from the state, and has another payload when the reply is late. Offer it with a fixed payload too, or check that value with \`settled\`.`,
        )
      return []
    }
    // Other values may differ as a result. They count only if a late reply overwrites them, with no failure.
    if (hasUnsharedTurn && (!race.isOverwrite || hasFailure)) return []
    return isRightlyIgnored(value, overtakings) || isAskedInAnotherOrder(value, overtaking)
      ? []
      : [race]
  })
}

/** The turns that changed the state, and have no counterpart in the other run. */
function unsharedTurnsIn(
  trace: Trace,
  both: Trace[],
  { counterpartOf, counterpartTurn }: Pairing,
): Set<number> {
  const unpairedIn = ({ requests }: Trace): LoggedRequest[] =>
    requests.filter((it) => !counterpartOf(it))
  // An input that exhaustMap ignores in one run is not the same event in both. One that only sends
  // other data is, since that data may be what a late reply has overwritten.
  const sendsInOnlyOne = (input?: Input): boolean =>
    both.some(({ requests }, index) => {
      const request = requests.find(({ cause }) => cause.input === input?.index)
      if (!request || counterpartOf(request)) return false
      return unpairedIn(both[1 - index]!).every(({ route }) => route !== request.route)
    })
  const turns = trace.actions
    .filter(({ before, after }) => before !== after)
    .map(({ turn }) => turn)
  return new Set(
    turns.filter(
      (turn) => counterpartTurn(trace, turn) === undefined || sendsInOnlyOne(inputIn(trace, turn)),
    ),
  )
}

/** Whether both runs have the input, and yet it is not the same action in them. */
function hasOtherPayload(input: Input, { late, counterpartTurn }: Overtaking): boolean {
  return counterpartTurn(late, input.turn) === undefined
}

export function toRace(overtaking: Overtaking, values: Value[]): Race {
  const { late, prompt, reply, replies, inputs, counterpartTurn } = overtaking
  const writesLate = (turn?: number): boolean => wrote(values, late, turn)
  const writesPromptly = (turn?: number): boolean =>
    wrote(values, prompt, counterpartTurn(late, turn!))
  const isSibling = ({ route, cause, startedIn }: LoggedRequest): boolean =>
    route === reply.route && cause.epic === reply.cause.epic && startedIn > reply.startedIn

  const writingInput = inputs.find(({ turn }) => writesLate(turn) || writesPromptly(turn))
  const rival =
    replies.find(isSibling) ??
    replies.find(({ endedIn }) => writesPromptly(endedIn)) ??
    (writingInput ? undefined : last(replies))
  const input = rival ? undefined : (writingInput ?? last(inputs))
  const isSuperseded =
    replies.some(isSibling) ||
    late.requests.some(
      (it) => isSibling(it) && inputs.some(({ index }) => index === it.cause.input),
    )
  const ahead = rival?.endedIn ?? input!.turn
  const isOverwrite =
    writesLate(reply.endedIn) && (isSuperseded || writesLate(ahead) || writesPromptly(ahead))
  return { overtaking, values, rival, input, isSuperseded, isOverwrite }
}

export function wrote(values: Value[], trace: Trace, turn: number | undefined): boolean {
  return values.some(({ writes }) => writes.get(trace)!.has(turn!))
}

/** The latest reply first, since what it writes stays in the state. */
function overtakingsIn(late: Trace, prompt: Trace, pairing: Pairing): Overtaking[] {
  const { counterpartOf } = pairing
  const replies = late.requests.filter((it) => hasReply(it) && counterpartOf(it))
  return replies
    .map((reply) => {
      const gotAhead = (here: number, there = 0): boolean =>
        here > reply.startedIn && here < reply.endedIn! && there > counterpartOf(reply)!.endedIn!
      return {
        ...pairing,
        late,
        prompt,
        reply,
        inputs: late.inputs.filter(({ turn, index }) =>
          gotAhead(turn, inputAt(prompt, index)?.turn),
        ),
        replies: replies.filter((other) => gotAhead(other.endedIn!, counterpartOf(other)!.endedIn)),
      }
    })
    .filter(({ inputs, replies }) => inputs.length + replies.length > 0)
    .sort((x, y) => y.reply.endedIn! - x.reply.endedIn!)
}

/** The reply to blame: one that changed the value in both runs, or else when late, or else on time, or else any. */
function likeliest(overtakings: Overtaking[], value: Value): Overtaking | undefined {
  const whenLate = ({ late, reply }: Overtaking): boolean => wrote([value], late, reply.endedIn)
  const onTime = ({ prompt, reply, counterpartOf }: Overtaking): boolean =>
    wrote([value], prompt, counterpartOf(reply)!.endedIn)
  return (
    overtakings.find((it) => whenLate(it) && onTime(it)) ??
    overtakings.find(whenLate) ??
    overtakings.find(onTime) ??
    overtakings[0]
  )
}

/**
 * A reducer that ignores the reply to a read, once a newer input has come, does what cancelling it
 * would. So it is no race if the same turns wrote the value in both runs, but for such replies.
 */
function isRightlyIgnored(value: Value, overtakings: Overtaking[]): boolean {
  const { late, prompt, counterpartTurn } = overtakings[0]!
  const inOnlyOne = [late, prompt].flatMap((trace) =>
    [...value.writes.get(trace)!]
      .filter(
        (turn) => !wrote([value], trace === late ? prompt : late, counterpartTurn(trace, turn)),
      )
      .map((turn) => replyIn(trace, turn)),
  )
  const isOutdated = (reply?: LoggedRequest): boolean =>
    !!reply &&
    !isWrite(reply) &&
    overtakings.some((it) => it.counterpartOf(it.reply) === reply && it.inputs.length > 0)
  return inOnlyOne.length > 0 && inOnlyOne.every(isOutdated)
}

/**
 * Whether the user's request and a reload that a reply set off were sent in one order in one run, and in
 * the opposite order in the other. The last one sent then rightly wins in both.
 */
function isAskedInAnotherOrder(value: Value, { late, counterpartOf }: Overtaking): boolean {
  const requests = [...value.writes.get(late)!].flatMap((turn) => replyIn(late, turn) ?? [])
  // A reload comes after an earlier reply for the same input, at once or after a debounce.
  const isReload = (it: LoggedRequest): boolean =>
    late.requests.some(
      (earlier) =>
        hasReply(earlier) &&
        earlier.cause.input === it.cause.input &&
        earlier.endedIn! <= it.startedIn,
    )
  const isFirst = (x?: LoggedRequest, y?: LoggedRequest): boolean => x!.startedIn < y!.startedIn
  return requests
    .filter(isReload)
    .some((reload) =>
      requests.some(
        (asked) =>
          asked.route === reload.route &&
          !isReload(asked) &&
          isFirst(asked, reload) !== isFirst(counterpartOf(asked), counterpartOf(reload)),
      ),
    )
}
