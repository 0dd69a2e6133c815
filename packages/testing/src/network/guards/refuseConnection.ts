import { currentOwner } from '../../seal/owners.ts'
import type { Server } from '../createServer.ts'

/** Fails the present run for reaching the real network, and returns an error to give the client. */
export function refuseConnection(address: string): Error {
  currentOwner<{ server: Server }>()?.world.server.refuseConnection(address)
  return new Error('A run has no real network.')
}
