import type { Recording } from '@epickit/probe/recording/types.ts'
import { isAction } from '@epickit/probe/values/actions.ts'
import { isObject, isPlainObject } from '@epickit/probe/values/kinds.ts'
import { refuse } from '@epickit/probe/values/refuse.ts'

export function checkRecording(recording: Recording): void {
  const wanted = 'what `recorder.toRecording()` gives'
  if (!isPlainObject(recording) || !Array.isArray(recording.input))
    refuse('recording', wanted, recording)
  const { input, requests, dependencies, startDate } = recording

  for (const [index, entry] of input.entries())
    if (!Array.isArray(entry) || !(entry[0] >= (input[index - 1]?.[0] ?? 0)) || !isAction(entry[1]))
      refuse(`recording.input[${index}]`, 'a time, no earlier than the last, and an action', entry)
  if (!Number.isFinite(startDate)) refuse('recording.startDate', 'a number', startDate)
  if (!Array.isArray(requests)) refuse('recording.requests', 'a list', requests)
  for (const [index, request] of requests.entries())
    if (typeof request?.method !== 'string' || typeof request.url !== 'string')
      refuse(`recording.requests[${index}]`, 'a request with a method and a URL', request)
  if (!isPlainObject(dependencies) || !Object.values(dependencies).every(isObject))
    refuse('recording.dependencies', 'an object with an entry for each path', dependencies)
}
