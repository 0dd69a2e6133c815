import { filter, map, type Observable } from 'rxjs'
import type { Reservation, User } from '../../../shared/api.ts'
import { announce, readStored, watchAnnounced, watchStored, writeStored } from './stored.ts'
import type { StoredChange } from './stored.ts'

/** A reservation, and the idempotency key under which the server places it at most once. */
export interface Command {
  key: string
  reservation: Required<Reservation>
}

/** What another tab has done to a member's outbox. */
interface OutboxChange {
  member: User
  added: Command[]
  removed: Command[]
}

/** Each member's reservations that the server has not answered. They outlast a reload, and tabs share them. */
export interface Outbox {
  list: (member: User) => Command[]
  add: (member: User, command: Command) => void
  remove: (member: User, key: string) => void
  /** These three are optional, as a saved test replays only the dependencies that it recorded. */
  change$?: Observable<OutboxChange>
  /** Makes `refusedElsewhere$` emit the key in every other tab. */
  announceRefusal?: (key: string) => void
  refusedElsewhere$?: Observable<string>
}

const PREFIX = 'outbox:'

export function browserOutbox(): Outbox {
  const nameFor = ({ email }: User): string => PREFIX + email

  function list(member: User): Command[] {
    return commandsIn(readStored('localStorage', nameFor(member)))
  }

  // Read anew for each change, since other windows share the list.
  function replace(member: User, key: string, ...added: Command[]): void {
    const commands = [...list(member).filter((command) => command.key !== key), ...added]
    writeStored('localStorage', nameFor(member), commands.length > 0 ? commands : undefined)
  }

  return {
    list,
    add: (member, { key, reservation }) => replace(member, key, { key, reservation }),
    remove: replace,
    change$: watchStored().pipe(
      filter(({ name }) => name.startsWith(PREFIX)),
      map(toOutboxChange),
    ),
    announceRefusal: (key) => announce('refusal', key),
    refusedElsewhere$: watchAnnounced('refusal').pipe(map(String)),
  }
}

function toOutboxChange({ name, before, after }: StoredChange): OutboxChange {
  const onlyIn = (these: unknown, those: unknown): Command[] =>
    commandsIn(these).filter(({ key }) => !commandsIn(those).some((other) => other.key === key))
  return {
    member: { email: name.slice(PREFIX.length) },
    added: onlyIn(after, before),
    removed: onlyIn(before, after),
  }
}

function commandsIn(stored: unknown): Command[] {
  return Array.isArray(stored) ? stored.filter(isCommand) : []
}

function isCommand(value: Partial<Command> | null): value is Command {
  return typeof value?.key === 'string' && typeof value.reservation?.quantity === 'number'
}
