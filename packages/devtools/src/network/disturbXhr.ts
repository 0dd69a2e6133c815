import type { Fate } from '../types.ts'
import { toReply } from './toReply.ts'

type Ending = 'load' | 'error' | 'abort' | 'timeout'

/**
 * Holds the real `send` back. A request that was never sent has no events of its own, so if it
 * ends here, it is given the members and the events of one that ended in that way.
 */
export function disturbXhr(
  fate: Fate,
  send: () => void,
  xhr: XMLHttpRequest,
): (how: 'abort' | 'open') => void {
  const { delayMs = 0, isOffline, status } = fate
  const timesOut = xhr.timeout > 0 && xhr.timeout <= delayMs
  const timer = setTimeout(release, timesOut ? xhr.timeout : delayMs)
  let isHeld = true
  let shadowed: string[] = []

  return (how) => {
    clearTimeout(timer)
    if (how === 'open') for (const name of shadowed) Reflect.deleteProperty(xhr, name)
    else if (isHeld) end('abort')
  }

  function release(): void {
    isHeld = false
    if (timesOut) end('timeout')
    else if (isOffline) end('error')
    else if (status === undefined) send()
    else end('load', { status, ...replyMembers(fate, xhr.responseType) })
  }

  function end(ending: Ending, reply?: object): void {
    isHeld = false
    const members = Object.entries<unknown>({ readyState: xhr.DONE, ...reply })
    for (const [name, value] of members)
      Object.defineProperty(xhr, name, { value, configurable: true })
    shadowed = members.map(([name]) => name)
    xhr.dispatchEvent(new Event('readystatechange'))
    for (const type of [ending, 'loadend']) xhr.dispatchEvent(new ProgressEvent(type))
  }
}

function replyMembers(fate: Fate, responseType: XMLHttpRequestResponseType): object {
  const { text, headers } = toReply(fate)
  let lines = ''
  headers.forEach((value, name) => (lines += `${name}: ${value}\r\n`))
  return {
    response: toResponse(text, responseType),
    responseText: text,
    getResponseHeader: (name: string) => headers.get(name),
    getAllResponseHeaders: () => lines,
  }
}

function toResponse(text: string, responseType: XMLHttpRequestResponseType): unknown {
  if (responseType === 'blob') return new Blob([text])
  if (responseType === 'arraybuffer') return new TextEncoder().encode(text).buffer
  if (responseType === 'document') return null
  if (responseType !== 'json') return text
  try {
    return JSON.parse(text)
  } catch {
    return null
  }
}
