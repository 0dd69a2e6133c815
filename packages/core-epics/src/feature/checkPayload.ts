import { refuse } from './checkOption.ts'

/** Names an action that lacks its payload, as one made from a 204's empty body does. */
export function checkPayload(
  { type, payload }: { type: string; payload: unknown },
  wanted: string,
): void {
  if (payload == null) refuse(`The payload of ${type}`, wanted, payload)
}
