import { createRoster } from '@epickit/probe/epics/createRoster.ts'
import { isObject } from '@epickit/probe/values/kinds.ts'
import type { Action } from 'redux'
import type { UnknownAction } from '@epickit/probe/values/actions.ts'
import { checkExploration } from '../explore/checkExploration.ts'
import { ExplorationError } from '../explore/ExplorationError.ts'
import { searchToEndAsync } from '../explore/Search.ts'
import { section } from '../run/describeActivity.ts'
import { placeOf } from '../seal/callSite.ts'
import { pointAtCaller } from '../text/pointAtCaller.ts'
import { refuse } from '@epickit/probe/values/refuse.ts'
import { createBugs } from './engine/createBugs.ts'
import { createIgnored } from './engine/createIgnored.ts'
import type { Progress } from './engine/Progress.ts'
import { refuseUnreadable } from './engine/refuseUnreadable.ts'
import { searchForBugs } from './engine/searchForBugs.ts'
import { toFindings } from './report/toFindings.ts'
import { toGaps } from './report/toGaps.ts'
import { rules } from './rules/rules.ts'
import { createVisit } from './sources/recording/createVisit.ts'
import { createBlindSpots } from './trace/createBlindSpots.ts'
import type { Audit, Audited, RecordedAudit } from './types.ts'

/** Each of a recording's random schedules replays the visit up to some point, and so is dear. */
const VISIT_RUNS = 100

/**
 * Finds bugs with no invariant to write: crashes, races, loading flags left on, lost writes and
 * leaks. It tries each action alone and each pair that could interfere, with every reply allowed to
 * fail, and then random schedules. It gives each bug once, and says what it could not judge.
 *
 * @example
 * const { findings } = await audit({
 *   epic,
 *   reducer,
 *   actions: [userSelected(1), userSelected(2), signedOut()],
 *   network: { 'GET /api/users/:id': ({ params }) => ({ body: { id: params.id } }) },
 * })
 *
 * @example
 * const audited = await audit({ epic, reducer, recording: recorder.toRecording() })
 * expectNoFindings(audited, { strict: ['notReplayed'] })
 */
export async function audit<
  State,
  Input extends Action = UnknownAction,
  Reduced extends Action = UnknownAction,
>(given: Audit<State, Input, Reduced> | RecordedAudit<State, Input, Reduced>): Promise<Audited> {
  const atCaller = pointAtCaller(audit)
  const { ignore = [], isBusy, runs } = { ...given } as unknown as Audit
  if (!Array.isArray(ignore) || ignore.some((entry) => typeof entry !== 'string' || entry === ''))
    refuse('ignore', 'a list of kinds, ids and paths', ignore)
  if (isBusy !== undefined && typeof isBusy !== 'function') refuse('isBusy', 'a function', isBusy)

  const { seed = 1, maxActions = 5, mayFail = true, strictErrors = true } = { ...given }
  const allowLeaks = ignore.includes('leak') || given?.allowLeaks
  const defaults = { seed, maxActions, mayFail, strictErrors, allowLeaks }
  const { recording, actions = recording && [] } = { ...given }
  // With no random schedules, the sweep is still worth having.
  const count = runs === 0 ? 1 : (runs ?? (recording && VISIT_RUNS))
  const checked = checkExploration(
    { ...given, ...defaults, actions, runs: count },
    true,
    !recording,
  )
  const visit = recording && createVisit(recording, checked)
  const roster = createRoster()
  const ignored = createIgnored(ignore, allowLeaks ? ['leak', 'openStreams'] : [])
  const blindSpots = createBlindSpots(roster)
  const progress: Progress = { roster, bugs: createBugs(), blindSpots, ignored, visit }
  const hooks = { ...checked.hooks, roster, isQuiet: true }
  const options = {
    ...checked,
    actions: [...checked.actions, ...(visit?.actions ?? [])],
    hooks,
    runs: runs ?? checked.runs,
  }
  const auditedAt = placeOf(new Error()) ?? 'an unknown line'

  try {
    const search = searchForBugs(options, rules, progress, (!visit && given.maxActions) || Infinity)
    const searched = await searchToEndAsync(refuseUnreadable(search), given.signal)
    const found = toFindings(options, progress, auditedAt)
    const gaps = toGaps(options, progress).filter(({ kind }) => !ignored.has(kind))
    return { ...found, gaps, unusedIgnores: ignored.unused(), ...searched, seed }
  } catch (error) {
    const found = toFindings(options, progress, auditedAt)
    if (isObject(error))
      for (const [name, value] of Object.entries(found)) Reflect.set(error, name, value)
    if (!(error instanceof ExplorationError)) throw error
    error.message += section(
      'Found before that, and in full at `error.findings`',
      found.findings.map(({ message }) => message.split('\n')[0]!),
    )
    throw atCaller(error)
  }
}
