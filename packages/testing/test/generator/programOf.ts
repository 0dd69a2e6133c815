import { combineReducers } from 'redux'
import { combineEpics } from 'redux-observable'
import { chooseClient, usesStubs, viaAjax } from './chooseClient.ts'
import { chooseDistractions } from './chooseDistractions.ts'
import { chooseNames } from './chooseNames.ts'
import { chooseStamps } from './chooseStamps.ts'
import { chooseStatus } from './chooseStatus.ts'
import { createChoices, type Choices } from './createChoices.ts'
import { autosave } from './flows/autosave.ts'
import { editRows } from './flows/editRows.ts'
import { loadById } from './flows/loadById.ts'
import { pagedList } from './flows/pagedList.ts'
import { poll } from './flows/poll.ts'
import { search } from './flows/search.ts'
import { signOut } from './flows/signOut.ts'
import { mishandleFailure } from './mishandleFailure.ts'
import { routesOf, stubsOf } from './serve.ts'
import { toEpic } from './toEpic.ts'
import type { Action, Feature, FlowTools, Program, Slice } from './types.ts'

const FLOWS = { loadById, search, pagedList, signOut, editRows, autosave, poll }

/** A small app whose truth is known by construction: it is correct, or has one planted bug. */
export function programOf(seed: number): Program {
  const choices = createChoices(seed)
  const { bug, needsIds = false, isBusy, ...feature } = chooseFeature(choices)
  const client = chooseClient(choices)
  const stamps = chooseStamps(choices, needsIds)
  const distractions = chooseDistractions(choices, feature.effects)

  const slices = [feature, ...distractions].map((it) => [it.key, reducerOf(it)] as const)
  const [stubbed, routed] = usesStubs(choices)
    ? [[feature], distractions]
    : [[], [feature, ...distractions]]

  return {
    options: {
      epic: combineEpics(
        ...feature.effects.map((effect) => toEpic(effect, client, stamps)),
        ...distractions.flatMap(({ effects }) => effects).map((effect) => toEpic(effect, viaAjax)),
      ),
      reducer: combineReducers(Object.fromEntries(slices)),
      actions: [
        ...feature.inputs.map(stamps.stampInput),
        ...distractions.flatMap(({ inputs }) => inputs),
      ],
      network: routesOf(endpointsOf(routed)),
      dependencies: (tools) => stubsOf(endpointsOf(stubbed), tools),
    },
    description: choices.describe(),
    bug,
    feature,
    isBusy: (state) => isBusy(state[feature.key]!),
  }
}

function chooseFeature(choices: Choices) {
  const flow = choices.from('flow', FLOWS)
  // An option that is listed twice is chosen twice as often.
  const slip = choices.oneOf('slip in', ['nothing', 'nothing', 'design', 'design', 'failure'])
  const names = chooseNames(choices)
  const status = chooseStatus(choices, names)
  const tools: FlowTools = {
    choices,
    names,
    status,
    chooseDesign(designs) {
      const fitting = Object.entries(designs).filter(([, { bug }]) => !!bug === (slip === 'design'))
      return choices.from('design', Object.fromEntries(fitting))
    },
  }

  const designed = flow(tools)
  const feature = { ...designed, ...(slip === 'failure' && mishandleFailure(designed, tools)) }
  return {
    ...feature,
    cases: { ...feature.cases, ...status.dismissal.cases },
    inputs: [...feature.inputs, ...status.dismissal.inputs],
    isBusy: status.isBusy,
  }
}

const endpointsOf = (features: Feature[]) =>
  features.flatMap(({ effects }) => effects).flatMap(({ endpoint }) => endpoint ?? [])

function reducerOf({ initial, cases }: Feature) {
  return (slice: Slice = initial, action: Action): Slice => {
    const changes = cases[action.type]?.(slice, action) ?? {}
    return Object.keys(changes).length > 0 ? { ...slice, ...changes } : slice
  }
}
