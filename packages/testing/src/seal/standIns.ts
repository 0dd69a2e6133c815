import { currentOwner } from './owners.ts'

/** What a run's code finds at a property of `self`, given what all other code finds there. */
export type InRun<World> = (world: World, outside: unknown, self: object) => unknown

export type StandIn<World> = [target: object | undefined, key: PropertyKey, inRun: InRun<World>]

export interface StandIns {
  /** Keeps them in place until the result is called. Several may hold them at once. */
  hold: () => () => void
  /** Puts back any that other code has defined its own property over. */
  renew: () => void
}

interface Placed {
  isInPlace: () => boolean
  remove: () => void
}

/** While they are held, each is an accessor that asks whose code is reading it. */
export function createStandIns<World>(list: () => StandIn<World>[]): StandIns {
  const placed: [StandIn<World>, Placed][] = []
  let holders = 0

  function placeAll(): void {
    try {
      for (const standIn of list()) if (standIn[0]) placed.push([standIn, place(standIn)])
    } catch (error) {
      removeAll()
      throw error
    }
  }

  function removeAll(): void {
    for (const [, { remove }] of placed.splice(0)) remove()
  }

  function renew(): void {
    for (const entry of placed) if (!entry[1].isInPlace()) entry[1] = place(entry[0])
  }

  return {
    hold() {
      if (holders > 0) renew()
      else placeAll()
      holders++
      return () => {
        if (--holders === 0) removeAll()
      }
    },
    renew,
  }
}

function place<World>([target = {}, key, inRun]: StandIn<World>): Placed {
  // A prototype's getter, such as an event's `timeStamp`, can be read only on an instance.
  const ofInstance = Object.hasOwn(target, 'constructor')
    ? Reflect.getOwnPropertyDescriptor(target, key)?.get
    : undefined
  // Read first: Node defines some of its globals only then.
  const first: unknown = ofInstance ? undefined : Reflect.get(target, key)
  const original = Reflect.getOwnPropertyDescriptor(target, key)
  let outside = first

  function get(this: object): unknown {
    const owner = currentOwner<World>()
    const usual: unknown = ofInstance ? ofInstance.call(this) : outside
    if (!owner) return usual
    return owner.assigned.has(inRun) ? owner.assigned.get(inRun) : inRun(owner.world, usual, this)
  }

  function set(this: object, value: unknown): void {
    const owner = currentOwner()
    if (Object.prototype.isPrototypeOf.call(target, this))
      Object.defineProperty(this, key, {
        value,
        writable: true,
        enumerable: true,
        configurable: true,
      })
    else if (owner) owner.assigned.set(inRun, value)
    else outside = value
  }

  const isInPlace = (): boolean => Reflect.getOwnPropertyDescriptor(target, key)?.get === get
  // Node's own hooks into `fetch` have symbols for names, and a run can do without one that is fixed.
  if (
    !Reflect.defineProperty(target, key, { get, set, configurable: true }) &&
    typeof key === 'string'
  )
    throw new TypeError(`A run has to stand in for ${key}. Define it with \`configurable: true\`.`)
  return {
    isInPlace,
    remove() {
      if (!isInPlace()) return
      if (original) Object.defineProperty(target, key, original)
      else Reflect.deleteProperty(target, key)
      if (outside !== first) Reflect.set(target, key, outside)
    },
  }
}

export type Callable = (...args: unknown[]) => unknown

/**
 * For a function. A client may keep the stand-in, so each call asks anew whose it is: it serves
 * later runs too, and outside them it is the real thing.
 */
export function whenCalled<World, Args extends unknown[]>(
  act: (world: World, args: Args, outside: Callable | undefined, self: unknown) => unknown,
): InRun<World> {
  let last: { outside: unknown; standIn: unknown } | undefined

  function standInFor(outside: Callable | undefined): unknown {
    return new Proxy(outside ?? (() => {}), {
      apply(real, self, args): unknown {
        const owner = currentOwner<World>()
        return owner
          ? act(owner.world, args as Args, outside, self)
          : Reflect.apply(real, self, args)
      },
    })
  }

  return (_world, outside) => {
    if (!last || last.outside !== outside)
      last = {
        outside,
        standIn: standInFor(typeof outside === 'function' ? (outside as Callable) : undefined),
      }
    return last.standIn
  }
}

/** Leaves a method that the test has mocked to the test. */
export function unlessMocked<World>(inRun: InRun<World>): InRun<World> {
  return (world, outside, self) =>
    'mock' in Object(outside) ? outside : inRun(world, outside, self)
}
