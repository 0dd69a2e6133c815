import { toRecording } from '@epickit/probe/saving/toRecording.ts'
import { toTestFile } from '@epickit/probe/saving/toTestFile.ts'
import { toAuditFile } from '@epickit/probe/saving/toAuditFile.ts'
import { warningsOf } from '@epickit/probe/saving/warningsOf.ts'
import type { Capture } from '@epickit/probe/recording/createCapture.ts'
import { Observable } from 'rxjs'
import type { Excerpt, History } from '../createHistory.ts'
import { builtInPresets } from '../network/builtInPresets.ts'
import { createDetour } from '../network/createDetour.ts'
import type { Extras, NetworkPreset } from '../types.ts'
import { checkExtras } from './checkExtras.ts'
import { download } from './download.ts'
import { savePreferences, type Preferences } from './preferences.ts'

/** What has happened so far. The events' objects go on changing. */
export interface Reading extends Excerpt {
  now: number
  epics: string[]
  /** Whether a root has named them. If not, there may be others, which have no name. */
  areAllNamed?: boolean
  recording: 'none' | 'running' | 'full'
}

const FILES = {
  test: { name: 'recorded', write: toTestFile },
  audit: { name: 'recordedAudit', write: toAuditFile },
}

export type FileKind = keyof typeof FILES

export interface SavedFile {
  fileName: string
  /** Why it may fail on unchanged code. */
  warnings: string[]
}

/** The panel's dependencies: all that it can do to the app and the browser. */
export interface Lab {
  extras: Required<Extras>
  read: () => Reading
  clear: () => void
  restart: () => void
  /** The network is as this preset says, for as long as this is subscribed. */
  applyPreset: (name: string) => Observable<never>
  toFile: (kind: FileKind, preferences: Preferences) => SavedFile & { text: string }
  download: (fileName: string, text: string) => void
  savePreferences: (preferences: Preferences) => void
}

export interface LabOptions {
  capture: Capture
  history: History
  secrets?: RegExp
  extras: Extras
}

export function createLab({ capture, history, secrets, ...options }: LabOptions): Lab {
  const extras = checkExtras(options.extras)
  const presets = new Map<string, NetworkPreset>()
  for (const preset of [
    ...builtInPresets(() => performance.now(), Math.random),
    ...extras.presets,
  ]) {
    presets.set(preset.name, preset)
  }

  return {
    extras: { ...extras, presets: [...presets.values()] },
    read() {
      const tape = capture.tape()
      const recording = tape ? (tape.isFull() ? 'full' : 'running') : 'none'
      const epics = [...capture.names, ...capture.combined]
      return {
        ...history.read(),
        now: tape?.now() ?? 0,
        epics,
        areAllNamed: capture.names.size > 0,
        recording,
      }
    },
    clear: history.clear,
    restart: capture.restart,
    applyPreset: (name) =>
      new Observable((subscriber) => {
        const { fate, start } = presets.get(name) ?? {}
        capture.detour = fate && createDetour(fate)
        subscriber.add(() => (capture.detour = undefined))
        const stop = start?.()
        if (typeof stop === 'function') subscriber.add(stop)
      }),
    toFile(kind, preferences) {
      const {
        imports: given = preferences.imports,
        runner = preferences.runner,
        from,
      } = extras.test
      const imports = typeof given === 'function' ? given() : given
      const language = languageOf(extras.test, preferences)
      const recording = toRecording(capture, secrets)
      return {
        fileName: `${FILES[kind].name}.test.${language}`,
        text: FILES[kind].write(recording, { imports, runner, language, from }),
        warnings: warningsOf(recording, imports),
      }
    },
    download,
    savePreferences,
  }
}

/** An app that names its runner has settled the language too. */
export function languageOf(test: Lab['extras']['test'], preferences: Preferences): 'ts' | 'js' {
  const { runner, language } = test.runner ? test : { ...preferences, ...test }
  return language ?? (runner === 'jest' ? 'js' : 'ts')
}
