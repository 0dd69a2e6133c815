/** Real timers fire late, so the same thing may happen this much sooner in a replay. */
export const SLACK_MS = 100
