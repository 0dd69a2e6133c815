import type { ActionTypes } from '@epickit/probe/recording/actionsMatching.ts'

export interface DevtoolsOptions {
  /** More property names and action types whose texts a saved test leaves out. */
  secrets?: RegExp
  /** Requests to these URLs, such as analytics, are not shown, disturbed or recorded. */
  ignore?: RegExp
  /** Inputs of these types, such as mouse moves, are not shown or recorded. */
  ignoreActions?: ActionTypes
  /** How many inputs and replies a recording holds before it is full. Default: 2,000. */
  maxEvents?: number
  /** The app's additions. A function is called as the panel first opens, so it can import them. */
  extras?: Extras | (() => Extras | Promise<Extras>)
}

export interface Devtools {
  /** The same epic, watched from the moment that it starts. */
  watch: <Epic extends (...args: never[]) => unknown>(epic: Epic) => Epic
  /** Adds the button "Watch the epics" to the page. Returns a function that takes it all away. */
  mount: (options?: MountOptions) => () => void
  /** Opens the panel, mounting it if need be, and moves the focus to it. */
  open: () => void
  /** Restarts the epics on the present state, and with them the timeline and the recording. */
  restart: () => void
}

export interface MountOptions {
  /** Told how much of the window the panel covers, for a page that wants to make room. */
  onResize?: (room: Room) => void
}

/** Pixels from the window's edges. Both are 0 while the panel is closed. */
export interface Room {
  bottom: number
  right: number
}

export interface Extras {
  /** They follow the built-in presets. One with a built-in's name takes its place. */
  presets?: NetworkPreset[]
  controls?: Control[]
  tabs?: Tab[]
  /** Defaults for "Save as test" and "Save as audit". */
  test?: TestOptions
}

export interface NetworkPreset {
  name: string
  /** Decides what becomes of each request. */
  fate?: (request: { method: string; url: string }) => Fate | undefined
  /** Called as the preset is chosen. What it returns is called as the preset is left. */
  start?: () => (() => void) | void
}

/** With neither `status` nor `isOffline`, the request is sent after the delay. */
export interface Fate {
  delayMs?: number
  /** Answers in place of the server, from 200 to 599. */
  status?: number
  headers?: Record<string, string>
  /** What is no string travels as JSON. */
  body?: unknown
  isOffline?: boolean
}

/** A switch, which is turned off as the panel closes, or a button. */
export type Control =
  { label: string; onChange: (isOn: boolean) => void } | { label: string; onClick: () => void }

export interface Tab {
  title: string
  /** Fills the tab as it is shown. What it returns is called as the tab is left. */
  render: (element: HTMLElement) => (() => void) | void
}

export interface TestOptions {
  /** Code that brings `epic` and `reducer` into the file. Without it, the panel asks. */
  imports?: string | (() => string)
  /** Without it, the panel asks. */
  runner?: 'vitest' | 'jest'
  /** Default: TypeScript for Vitest, and JavaScript for Jest. */
  language?: 'ts' | 'js'
  /** Where the file imports the kit from. Default: `@epickit/testing`. */
  from?: string
  /** Shown in the Test tab: where the file goes, and how to run it. */
  help?: string
}
