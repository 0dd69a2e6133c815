import { usesStubs } from './chooseClient.ts'
import type { Choices } from './createChoices.ts'
import type { Bug, Endpoint } from './types.ts'

type Address = Omit<Endpoint, 'answer'>

/** `suffix` ends the path, as `/:id` does. Other parameters go in the query or the body. */
export function chooseRead(choices: Choices, suffix: string, answer: Endpoint['answer']): Endpoint {
  const address = choices.from<Address>('read', {
    'plainly named': { method: 'GET', path: `/api/items${suffix}`, name: 'getItems' },
    'neutrally named': { method: 'GET', path: `/v2/r${suffix}`, name: 'call' },
    'named like a write': { method: 'GET', path: `/saved/updates${suffix}`, name: 'postsFor' },
    'a POST to /search': { method: 'POST', path: '/search', name: 'search' },
    'a POST with isWrite false': { method: 'POST', path: '/view', name: 'update', isWrite: false },
  })
  return { ...address, answer }
}

const WRITES = {
  create: { method: 'POST', suffix: '', misleadingPath: '/filter/save' },
  save: { method: 'PUT', suffix: '/:id', misleadingPath: '/filter/save' },
  delete: { method: 'DELETE', suffix: '/:id', misleadingPath: '/search/forget' },
}

/** `lost` is the bug of a program that drops this write. */
export function chooseWrite(
  choices: Choices,
  verb: keyof typeof WRITES,
  answer: Endpoint['answer'],
): { endpoint: Endpoint; lost: Bug } {
  const { method, suffix, misleadingPath } = WRITES[verb]
  const addresses = {
    'plainly named': { method, path: `/api/items${suffix}`, name: `${verb}Item` },
    'neutrally named': { method, path: `/v2/r${suffix}`, name: `call${method.length}` },
    'named like a read': { method: 'POST', path: misleadingPath, name: `query${method.length}` },
  }
  const naming = choices.oneOf('write', ['plainly named', 'neutrally named', 'named like a read'])
  const isDeclared = naming !== 'plainly named' && choices.has('isWrite true')
  const isEvident = usesStubs(choices) ? naming === 'plainly named' : naming !== 'named like a read'

  return {
    endpoint: { ...addresses[naming], answer, ...(isDeclared && { isWrite: true }) },
    lost: { kind: 'lostWrite', ...(!isDeclared && !isEvident && { doubt: 'droppedWrite' }) },
  }
}
