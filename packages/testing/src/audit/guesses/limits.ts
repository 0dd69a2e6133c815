// How much the audit tries. Where reaching one of these could hide a bug, the result has a gap.

/** Of one action's different requests, each of which is failed and made late in turn. */
export const MAX_REQUESTS = 20
/** Of requests that differ only in a number, as pages do. Beyond it, the first two and the last stand for all. */
export const MAX_PAGES = 6
/** Of one action's timers, within each of which a second action is tried. */
export const MAX_TIMERS = 3
/** Of requests that each follow the last, such as pages that never end. */
export const MAX_CHAIN = 200
/** Of the steps that make an action possible. */
export const MAX_PREFIX = 6
/** How long the sweep waits for a timer that runs from the start, or for an action to come to rest. */
export const MAX_WAIT_MS = 5000
/** Values that lie deeper in the state are compared whole. */
export const MAX_DEPTH = 12

/** Actions this few, that change one slice or make up the whole app, are all paired. */
export const FEW_ACTIONS = 12
/** More than this many that change one value are each paired with only two of the others. */
export const MANY_ACTIONS = 30
/** Of the filters, such as a `takeUntil`'s, that are asked which other actions one action waits for. */
export const MAX_LISTENERS = 20

/** A visit does the same few things over and over. Each sort is tried this often. */
export const MAX_OF_A_SORT = 2
/** A recorded reply is held while at most this many gestures go by. */
export const MAX_GESTURES = 12
/** Of those gestures, how many that touch the same epic or state are each let ahead of it. */
export const MAX_RIVALS = 3
/** How many inputs that end a replay are left out one by one, before all the rest are. */
export const MAX_LEFT_OUT = 10

/** After this many cases of one cause have come to nothing, a random one is not worth the runs. */
export const MAX_UNCONFIRMED = 8
