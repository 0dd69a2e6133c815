import { checkTrigger } from '../actions/checkTrigger.ts'
import { isTriggered } from '../actions/isTriggered.ts'
import type { Trigger } from '../actions/types.ts'
import type { NoInfer, UnknownAction } from '../compat/types.ts'
import { checkShapes } from '../feature/checkShapes.ts'
import { featureEpic } from '../feature/featureEpic.ts'
import { resolveFeature, type FeatureOptions } from '../feature/resolveFeature.ts'
import type { Feature, RootState } from '../feature/types.ts'
import type { Failure } from '../request/RequestError.ts'
import { deepLinkActions, type DeepLinkActions } from './deepLinkActions.ts'
import { deepLinkEpic } from './deepLinkEpic.ts'
import { deepLinkReducer } from './deepLinkReducer.ts'
import type { AuthStatus, DeepLinkState, DeepLinkStatus, Resolve } from './types.ts'

export interface DeepLinkOptions<
  Name extends string,
  Target,
  Data,
  Item,
  State,
  Dependencies,
> extends FeatureOptions<Name, DeepLinkState<Target, Item>, State> {
  /** The data that a link waits for: null or undefined until it has loaded. */
  selectData: (state: State, target: Target) => Data | null | undefined
  /** Why the data has failed to load, if it has. It ends the wait, even if it came first. */
  selectLoadError?: (state: State, target: Target) => unknown
  /** Finds the target's item, directly or by Promise or Observable. Nothing means `notFound`. */
  resolve: Resolve<Target, Data, Item, State, Dependencies>
  /** For `itemChanged`: what makes two items the same. Default: `item.id`. */
  getId?: (item: NoInfer<Item>) => unknown
  /** Waits for the first such action after the link, even if data is there. */
  waitFor?: Trigger
  /** Ends the wait with an error, taken from the action's `payload` or `error`. */
  failOn?: Trigger
  selectAuth?: (state: State) => AuthStatus
  /** Whether a target needs a signed-in user. Default: true, if there is a `selectAuth`. */
  requiresAuth?: (target: Target, state: State) => boolean
  /** What a different link does while one is busy. Default: `replace`. */
  whileBusy?: 'replace' | 'ignore'
  /** The limit on the whole flow, less the time spent signing in. Default: 10,000. */
  timeoutMs?: number
}

export interface DeepLinkSelectors<Target, Item, Root> {
  selectStatus: (state: Root) => DeepLinkStatus
  /** Undefined only while the status is `closed`. */
  selectTarget: (state: Root) => Target | undefined
  selectItem: (state: Root) => Item | undefined
  selectError: (state: Root) => Failure | undefined
}

export type DeepLink<Name extends string, Target, Item, State, Dependencies> = Feature<
  Name,
  DeepLinkState<Target, Item>,
  DeepLinkActions<Target, Item>,
  DeepLinkSelectors<Target, Item, RootState<Name, DeepLinkState<Target, Item>, State>>,
  State,
  Dependencies
> & {
  /** For `bindHistory`: whether the action that led to this state reset the link. */
  isReset: (state: unknown, action: UnknownAction) => boolean
}

/**
 * A link that opens a modal, once, when its data and sign-in have arrived.
 *
 * @example
 * const productLink = createDeepLink({
 *   name: 'productLink',
 *   selectData: (state: { products?: Product[] }) => state.products,
 *   resolve: (id: string, products) => products.find((product) => product.id === id),
 * })
 * store.dispatch(productLink.actions.linkOpened('apples'))
 */
export function createDeepLink<
  Name extends string,
  Target,
  Data,
  Item,
  State,
  Dependencies = unknown,
>(
  options: DeepLinkOptions<Name, Target, Data, Item, State, Dependencies>,
): DeepLink<Name, Target, Item, State, Dependencies> {
  if (process.env.NODE_ENV !== 'production') {
    checkShapes(options, {
      required: ['selectData', 'resolve', ...(options.requiresAuth ? ['selectAuth'] : [])],
      optional: ['getId', 'selectLoadError', 'selectAuth', 'requiresAuth'],
    })
  }
  const { name, selectAuth, requiresAuth, whileBusy = 'replace' } = options
  const initialState: DeepLinkState<Target, Item> = { status: 'closed' }
  const settings = {
    ...resolveFeature(options, initialState, 2),
    initialState,
    whileBusy,
    actions: deepLinkActions<Target, Item>(name),
    selectData: options.selectData,
    selectLoadError: options.selectLoadError,
    resolve: options.resolve,
    getId: options.getId ?? ((item: Item) => (item as { id?: unknown }).id),
    waitFor: checkTrigger('waitFor', options.waitFor),
    failOn: checkTrigger('failOn', options.failOn),
    authFor: (target: Target, state: State): AuthStatus =>
      selectAuth && (!requiresAuth || requiresAuth(target, state)) ? selectAuth(state) : 'signedIn',
  }
  const { actions, selectSlice, resetOn } = settings

  /** A saved state that is merged in leaves behind fields that its status has no use for. */
  function shown(state: unknown, only?: DeepLinkStatus): DeepLinkState<Target, Item> {
    const slice = selectSlice(state)
    return slice.status !== 'closed' && slice.status === (only ?? slice.status)
      ? slice
      : initialState
  }

  return {
    name,
    reducerPath: name,
    reducer: deepLinkReducer(settings),
    actions,
    selectors: {
      selectStatus: (state) => selectSlice(state).status,
      selectTarget: (state) => shown(state).target,
      selectItem: (state) => shown(state, 'open').item,
      selectError: (state) => shown(state, 'error').error,
    },
    isReset: (state, action) => selectSlice(state) === initialState || isTriggered(resetOn, action),
    epic: featureEpic(
      name,
      deepLinkEpic(settings),
      (state) => selectSlice(state).status === 'waiting',
    ),
  }
}
