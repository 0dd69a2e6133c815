import { areEqual } from '@epickit/probe/values/differences.ts'
import { formatPath, valueAt, type Path } from '@epickit/probe/values/paths.ts'
import { toText } from '@epickit/probe/values/toSource.ts'
import type { Exchange } from '../../stubs/createExchanges.ts'
import type { Lab } from './Check.ts'
import type { Evidence, Sign } from './Evidence.ts'
import { answerOf, inputOf, isSameAt, leavesOf, namedBy, stateBefore, upToList } from './facts.ts'
import { changesAt, didHarm, type Overtaking } from './findOvertaking.ts'
import { inAnyItem } from './pathsMatching.ts'

/** What sort of race an overtaken reply is, if any, given the `paths` at which the two runs differ. */
export function judgeRace(
  lab: Lab,
  overtaking: Overtaking,
  paths: Path[],
): Evidence<Sign<'race'>> | undefined {
  const evidence = toEvidence(lab, overtaking, paths)
  if (isOnlyNotice(overtaking, paths))
    // That a write has failed is news whenever it comes. That an old read has may not be.
    return overtaking.reply.isWrite ? undefined : { ...evidence, kind: 'lateFailure' }
  if (isForgotten(overtaking, paths)) return { ...evidence, kind: 'staleAnswer' }
  if (isLastWord(evidence.sign, paths))
    return {
      ...evidence,
      kind: 'lastWins',
      identity: paths.map((it) => `last word on ${formatPath(it)}`),
    }
  const { after, rival } = evidence.sign
  const ahead = after ?? inputOf(overtaking.late, rival!)
  const mayHaveWaited =
    !!ahead &&
    overtaking.inputs.includes(ahead) &&
    lab.visitor?.mayHaveWaited(overtaking.late, ahead)
  return mayHaveWaited || isInputsOwnWork(overtaking, paths)
    ? { ...evidence, kind: 'earlyInput' }
    : evidence
}

function toEvidence(
  { ownerOf, identify }: Lab,
  overtaking: Overtaking,
  all: Path[],
): Evidence<Sign<'race'>> {
  const { late, prompt, reply, replies, inputs, twinOf } = overtaking
  const { epic } = reply.cause
  const reordered = new Set(
    all.filter((path) => isReordered(prompt.run.state, late.run.state, path, all)),
  )
  const paths = reordered.size < all.length ? all.filter((path) => !reordered.has(path)) : all

  // A newer request of the same sort that gets ahead is a bug with a cure of its own.
  const isSibling = ({ route, cause, startedIn }: Exchange): boolean =>
    route === reply.route && cause.epic === epic && startedIn > reply.startedIn
  const rival =
    replies.find(isSibling) ??
    replies.find((it) => didHarm(prompt, twinOf(it)!, paths)) ??
    (inputs.some(({ step }) => didHarm(late, { endedIn: step }, paths))
      ? undefined
      : replies[replies.length - 1])
  const after = rival
    ? undefined
    : (inputs.find(({ step }) => didHarm(late, { endedIn: step }, paths)) ??
      inputs[inputs.length - 1])
  const isSuperseded =
    replies.some(isSibling) ||
    inputs.some(({ index }) =>
      late.exchanges.some((it) => it.cause.input === index && isSibling(it)),
    )
  const ahead = rival ?? { endedIn: after!.step }
  // What got ahead has changed these paths in at least one of the runs, and the late reply then does.
  const hasWritten =
    didHarm(late, ahead, paths) ||
    didHarm(
      prompt,
      rival
        ? twinOf(rival)!
        : { endedIn: prompt.dispatched[late.dispatched.indexOf(after!)]?.step },
      paths,
    )
  const isOverwrite = didHarm(late, reply, paths) && (hasWritten || isSuperseded)

  const rivals = [reply, rival]
    .map((it) => it && `${ownerOf(it.cause.epic, '')} ${it.route}`)
    .sort()
  const lists = [...new Set(paths.map((path) => formatPath(upToList(path))))]
  const isOrder = reordered.size === all.length
  return {
    kind: isOrder ? 'listOrder' : 'race',
    sign: {
      is: 'race',
      overtaking,
      places: paths.map((path) => [upToList(path), path]),
      rival,
      after,
      isSuperseded,
      isOverwrite,
    },
    ...{ trial: late, epic, request: reply },
    identity: isOrder
      ? lists.map((list) => `order of ${list}`)
      : isSuperseded
        ? identify('outrun by itself', reply)
        : [...identify('outrun', reply), ...(rival ? [`rivals ${rivals.join()}`] : [])],
  }
}

/** Whether a failure has only left a message, where a later input would have cleared it. */
function isOnlyNotice({ late, prompt, reply }: Overtaking, paths: Path[]): boolean {
  const asked = stateBefore(late, reply.startedIn + 1)
  const before = stateBefore(late, inputOf(late, reply)?.step ?? reply.startedIn)
  // What the input itself had changed is data, which the failure has put back.
  const isNotice = (path: Path): boolean =>
    isSameAt(path, before, asked) ||
    (!valueAt(asked, path) && typeof valueAt(late.run.state, path) === 'string')
  return (
    reply.outcome === 'failed' &&
    paths.every(
      (path) =>
        isNotice(path) && isSameAt(path, asked, prompt.run.state) && didHarm(late, reply, [path]),
    )
  )
}

/** Whether even on time a later read undoes the write, as it does when a stub keeps no state. */
function isForgotten({ prompt, reply, replies, twinOf }: Overtaking, paths: Path[]): boolean {
  const write = twinOf(reply)!
  const before = stateBefore(prompt, write.startedIn)
  return (
    write.isWrite &&
    write.outcome === 'answered' &&
    replies.some((other) => {
      const read = twinOf(other)!
      const written = stateBefore(prompt, read.startedIn)
      const isUndone = (path: Path): boolean =>
        !isSameAt(path, before, written) &&
        isSameAt(path, before, prompt.run.state) &&
        didHarm(prompt, read, [path])
      return !read.isWrite && read.startedIn >= write.endedIn! && paths.some(isUndone)
    })
  )
}

/** Whether writes to two unrelated things each leave a text of the app's own there, such as a message or a redirect. */
function isLastWord(
  { overtaking: { late, prompt, reply }, rival }: Sign<'race'>,
  paths: Path[],
): boolean {
  if (!reply.isWrite || !rival?.isWrite || rival.cause.epic === reply.cause.epic) return false
  const [ours = [], theirs = []] = [reply, rival].map((it) => namedBy(inputOf(late, it)))
  const known = new Set(late.exchanges.flatMap((it) => leavesOf([it.args, answerOf(it)])))
  const isOwnText = (value: unknown): boolean => typeof value === 'string' && !known.has(value)
  return (
    ours.length > 0 &&
    theirs.length > 0 &&
    !ours.some((leaf) => theirs.includes(leaf)) &&
    paths.every((path) => [late, prompt].every(({ run }) => isOwnText(valueAt(run.state, path))))
  )
}

/** Whether only inputs ever changed those paths: one of them acted on what it found, as a click does on what is shown. */
function isInputsOwnWork({ late, prompt }: Overtaking, paths: Path[]): boolean {
  return [late, prompt].every((trial) =>
    [...changesAt(trial, paths)].every((index) =>
      trial.dispatched.some(({ step }) => step === trial.actionSteps[index]),
    ),
  )
}

/** Whether the path is in a list that holds the same items in both states, as far as `paths` show. */
function isReordered(a: unknown, b: unknown, path: Path, paths: Path[]): boolean {
  const list = upToList(path)
  if (list.length === path.length) return false
  const within = paths.filter((other) => areEqual(upToList(other), list))
  const valuesIn = (state: unknown): string[] =>
    within.map((it) => toText([inAnyItem(it), valueAt(state, it)])).sort()
  return areEqual(valuesIn(a), valuesIn(b))
}
