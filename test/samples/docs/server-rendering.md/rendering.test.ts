// @vitest-environment jsdom
import { act } from 'react'
import { expect, test, vi } from 'vitest'
import { hydrate } from './browser'
import { render } from './server'

Object.assign(globalThis, { IS_REACT_ACT_ENVIRONMENT: true })

const towns = (query: string) => Promise.resolve({ items: [`${query} East`, `${query} West`] })

test('the browser takes over with no mismatch and no second search', async () => {
  document.body.innerHTML = await render('</script>Ham', { towns })
  const [api, onRecoverableError] = [{ towns: vi.fn(towns) }, vi.fn()]
  await act(() => Promise.resolve(hydrate(api, { onRecoverableError })))

  expect(document.querySelector('p')!.textContent).toBe('</script>Ham East, </script>Ham West')
  expect(onRecoverableError).not.toHaveBeenCalled()
  expect(api.towns).not.toHaveBeenCalled()
})

test('nor is there one when the epics have moved on before React hydrates', async () => {
  document.body.innerHTML = await render('Ham', { towns: () => new Promise(() => {}) }, 0)
  const onRecoverableError = vi.fn()
  await act(() => Promise.resolve(hydrate({ towns }, { onRecoverableError })))

  expect(document.querySelector('p')!.textContent).toBe('Ham East, Ham West')
  expect(onRecoverableError).not.toHaveBeenCalled()
})
