import { asyncScheduler } from 'rxjs'
import { currentOwner } from '../seal/owners.ts'
import { unlessMocked, whenCalled, type InRun, type StandIn } from '../seal/standIns.ts'
import type { TimedWorld } from './TimedWorld.ts'

/** As much of `Temporal` as it takes to make what `Temporal.Now` gives. */
interface Temporal {
  Now: object
  Instant: { fromEpochMilliseconds: (ms: number) => Instant }
}
interface Instant {
  toZonedDateTimeISO: (zone: unknown) => ZonedDateTime
}
type ZonedDateTime = Record<'toPlainDateTime' | 'toPlainDate' | 'toPlainTime', () => unknown>

type Format = (date?: unknown) => string

// Fake timers may have taken the global's place, but their dates still name the real one.
const RealDate = new Date().constructor as DateConstructor
const now = (): number => Math.floor(currentOwner<TimedWorld>()?.world.time.now() ?? RealDate.now())
const virtualDate = new Proxy(RealDate, {
  get: (real, key) => (key === 'now' ? now : (Reflect.get(real, key) as unknown)),
  apply: (real) => new real(now()).toString(),
  construct: (real, args, subclass) =>
    Reflect.construct(real, args.length > 0 ? args : [now()], subclass) as Date,
})
const date: InRun<TimedWorld> = () => virtualDate

/** By `Date`'s whole milliseconds, `delay(10.5)` would find that it had woken early, and wait again. */
const exactNow: InRun<TimedWorld> = unlessMocked(whenCalled(({ time }) => time.now()))

/** Makes each stand-in once, so that code finds the same one whenever it looks. */
function wrapping<Real extends object>(wrap: (real: Real) => Real): InRun<TimedWorld> {
  const made = new WeakMap<Real, Real>()
  return (_world, outside) => {
    const real = outside as Real
    if (!made.has(real)) made.set(real, wrap(real))
    return made.get(real)
  }
}

/** The prototype of the platform's formatters. That of fake timers' formatters inherits from it. */
function holderOfFormat(prototype: object | null | undefined): object | undefined {
  if (!prototype) return undefined
  return Object.hasOwn(prototype, 'format')
    ? prototype
    : holderOfFormat(Reflect.getPrototypeOf(prototype))
}
const formatters = holderOfFormat(Intl.DateTimeFormat.prototype)
const realFormatter: InRun<TimedWorld> = () => formatters!.constructor

// `format` is a getter, which gives a function that is bound to its formatter.
const format = wrapping<Format>(
  (real) =>
    (when = now()) =>
      real(when),
)
const formatToParts: InRun<TimedWorld> = whenCalled((_world, [when = now()], real, formatter) =>
  real!.call(formatter, when),
)

const file = wrapping<typeof File>(
  (RealFile) =>
    new Proxy(RealFile, {
      construct(real, args, subclass) {
        const [parts, name, options] = args as ConstructorParameters<typeof File>
        const { type, endings, lastModified = now() } = options ?? {}
        const dated = args.length < 2 ? args : [parts, name, { type, endings, lastModified }]
        return Reflect.construct(real, dated, subclass) as File
      },
    }),
)

const temporal = (): Temporal | undefined => Reflect.get(globalThis, 'Temporal') as Temporal
const instant = (): Instant => temporal()!.Instant.fromEpochMilliseconds(now())
const inZone = (read: (zoned: ZonedDateTime) => unknown): InRun<TimedWorld> =>
  whenCalled((_world, [zone = new Intl.DateTimeFormat().resolvedOptions().timeZone]) =>
    read(instant().toZonedDateTimeISO(zone)),
  )
const temporalNow: Record<string, InRun<TimedWorld>> = {
  instant: whenCalled(instant),
  zonedDateTimeISO: inZone((zoned) => zoned),
  plainDateTimeISO: inZone((zoned) => zoned.toPlainDateTime()),
  plainDateISO: inZone((zoned) => zoned.toPlainDate()),
  plainTimeISO: inZone((zoned) => zoned.toPlainTime()),
}

/** All that tells the date. */
export function dateStandIns(): StandIn<TimedWorld>[] {
  const { File } = globalThis as Partial<typeof globalThis>
  const hasFile = File && !('mock' in File)
  const Now = temporal()?.Now
  return [
    [globalThis, 'Date', date],
    [RealDate.prototype, 'constructor', date],
    [asyncScheduler, 'now', exactNow],
    [formatters, 'format', format],
    [formatters, 'formatToParts', formatToParts],
    // The formatters of fake timers would tell the date of their own `clock`.
    [formatters && 'clock' in Intl ? Intl : undefined, 'DateTimeFormat', realFormatter],
    [hasFile ? globalThis : undefined, 'File', file],
    [hasFile ? File.prototype : undefined, 'constructor', file],
    ...Object.entries(temporalNow).map(([name, inRun]): StandIn<TimedWorld> => [Now, name, inRun]),
  ]
}
