import type { Reservation, User } from '../../../shared/api.ts'
import { readStored, writeStored } from './stored.ts'

/** A reservation, and the idempotency key under which the server places it at most once. */
export interface Command {
  key: string
  reservation: Required<Reservation>
}

/** Each member's reservations that the server has not answered, kept where a reload leaves them. */
export interface Outbox {
  list: (member: User) => Command[]
  add: (member: User, command: Command) => void
  remove: (member: User, key: string) => void
}

export function browserOutbox(): Outbox {
  const nameFor = ({ email }: User): string => `outbox:${email}`

  function list(member: User): Command[] {
    const stored = readStored('localStorage', nameFor(member))
    return Array.isArray(stored) ? stored.filter(isCommand) : []
  }

  // Read anew for each change, since other windows share the list.
  function replace(member: User, key: string, ...added: Command[]): void {
    const commands = [...list(member).filter((command) => command.key !== key), ...added]
    writeStored('localStorage', nameFor(member), commands.length > 0 ? commands : undefined)
  }

  return { list, add: (member, command) => replace(member, command.key, command), remove: replace }
}

function isCommand(value: Partial<Command> | null): value is Command {
  return typeof value?.key === 'string' && typeof value.reservation?.quantity === 'number'
}
