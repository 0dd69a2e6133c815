// The numbers by which the audit tells one thing from another. None is a fact about the app.

/** No retry policy sends one request this often with no pause. */
export const MAX_REPEATS = 50
/** A route that holds its answer this long is a long poll, which is its own pause. */
export const LONG_POLL_MS = 1000
/** Something that happens twice may be chance. From this many times on, it is taken to go on for ever. */
export const MIN_ROUNDS = 3
/** An autosave or a poll that was there all along gets this much longer to turn a flag off. */
export const STANDING_TIMER_MS = 300_000
/** Running the clock this far ahead changes every field of a date. */
export const CLOCK_SHIFT_MS = 34_567_891_234

/** Recorded inputs this close, with no reply between, come from one click: a page often dispatches several. */
export const BURST_MS = 15
/** No person reacts this fast. An input so soon after a reply comes from a component that has drawn it. */
export const RENDER_MS = 50
/** A timer up to this long, set before any request, is taken for a debounce. */
export const MAX_DEBOUNCE_MS = 1500
/** A value this long is not in both the state and an input by chance. */
export const MIN_ID_LENGTH = 8
