import { pbkdf2, pbkdf2Sync, randomBytes, randomUUID } from 'node:crypto'
import { promisify } from 'node:util'
import { ofType } from 'redux-observable'
import { defer, of } from 'rxjs'
import { map, mergeMap } from 'rxjs/operators'
import { expect, test } from 'vitest'
import { ping, pong, reducer } from '../../test/fixtures.ts'
import { audit, expectActions, simulate, simulateAsync } from '../index.ts'

const { subtle } = crypto
const bytes = new Uint8Array(16)
const AES = { name: 'AES-GCM', length: 256, iv: bytes }
const ECDSA = { name: 'ECDSA', namedCurve: 'P-256', hash: 'SHA-256' }
const PBKDF2 = { name: 'PBKDF2', hash: 'SHA-256', salt: bytes, iterations: 10_000 }
const key = await subtle.generateKey(AES, true, ['encrypt', 'decrypt', 'wrapKey', 'unwrapKey'])
const pair = await subtle.generateKey(ECDSA, true, ['sign', 'verify'])
const password = await subtle.importKey('raw', bytes, 'PBKDF2', false, ['deriveBits', 'deriveKey'])
const wrapped = await subtle.wrapKey('raw', key, key, AES)

const calls = {
  digest: ['SHA-256', bytes],
  encrypt: [AES, key, bytes],
  decrypt: [AES, key, wrapped],
  sign: [ECDSA, pair.privateKey, bytes],
  verify: [ECDSA, pair.publicKey, bytes, bytes],
  generateKey: [ECDSA, true, ['sign']],
  deriveBits: [PBKDF2, password, 256],
  deriveKey: [PBKDF2, password, AES, true, ['encrypt']],
  importKey: ['raw', bytes, AES, true, ['encrypt']],
  exportKey: ['spki', pair.publicKey],
  wrapKey: ['raw', key, key, AES],
  unwrapKey: ['raw', wrapped, key, AES, AES, true, ['encrypt']],
}

// Only a newer Node has these.
if (subtle.constructor.supports?.('encapsulateBits', 'ML-KEM-768')) {
  const kem = { name: 'ML-KEM-768' }
  const uses = ['encapsulateBits', 'decapsulateBits', 'encapsulateKey', 'decapsulateKey']
  const { publicKey, privateKey } = await subtle.generateKey(kem, true, uses)
  const { ciphertext } = await subtle.encapsulateBits(kem, publicKey)
  Object.assign(calls, {
    getPublicKey: [privateKey, ['encapsulateBits']],
    encapsulateBits: [kem, publicKey],
    encapsulateKey: [kem, publicKey, AES, true, ['encrypt']],
    decapsulateBits: [kem, privateKey, ciphertext],
    decapsulateKey: [kem, privateKey, ciphertext, AES, true, ['encrypt']],
  })
}

const doing = (work) => ({
  epic: (action$) =>
    action$.pipe(
      ofType('ping'),
      mergeMap(work),
      map(() => pong()),
    ),
  reducer,
})

test.each([
  ...Object.entries(calls).flatMap(([name, args]) => [
    [name, () => crypto.subtle[name](...args)],
    [`${name}, bound before the run`, subtle[name].bind(subtle, ...args)],
  ]),
  ["node:crypto's pbkdf2", () => promisify(pbkdf2)('a', 'b', 10_000, 8, 'sha256')],
])('a run waits for %s, with its clock standing still', async (_name, work) => {
  const run = await simulateAsync({ ...doing(() => work()), input: [[5, ping()]], untilMs: 50 })

  expectActions(run, [[5, pong()]])
})

test('an audit refuses it, at its line', async () => {
  const signing = doing(() => subtle.digest('SHA-256', bytes))

  await expect(audit({ ...signing, actions: [ping()] })).rejects.toThrow(
    /started a Web Crypto operation, at .*webCrypto\.current\.test\.ts:\d+/,
  )
})

test('what is done at once is no real work', () => {
  const work = () => of(pong([randomUUID(), randomBytes(8), pbkdf2Sync('a', 'b', 1, 8, 'sha256')]))

  expect(simulate({ epic: () => defer(work), reducer }).state).toBe(1)
})
