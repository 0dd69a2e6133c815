import { refuseOption } from '../checkOptions.ts'
import type { Extras } from '../types.ts'

const isFunction = (value: unknown): boolean => typeof value === 'function'

/** Extras may come from a later import, so they are checked as the panel opens. */
export function checkExtras(extras: Extras): Required<Extras> {
  if (typeof extras !== 'object' || extras === null) refuseOption('extras', 'an object')
  const { presets = [], controls = [], tabs = [], test = {} } = extras

  checkList('presets', presets, '{ name, fate?, start? }', ({ name, fate, start }) => {
    return typeof name === 'string' && [fate, start].every((given) => !given || isFunction(given))
  })
  checkList('controls', controls, '{ label, onChange } or { label, onClick }', (control) => {
    const handler = 'onChange' in control ? control.onChange : control.onClick
    return typeof control.label === 'string' && isFunction(handler)
  })
  checkList('tabs', tabs, '{ title, render }', ({ title, render }) => {
    return typeof title === 'string' && isFunction(render)
  })
  if (![undefined, 'vitest', 'jest'].includes(test.runner))
    refuseOption('runner', '"vitest" or "jest"')
  if (![undefined, 'ts', 'js'].includes(test.language)) refuseOption('language', '"ts" or "js"')
  return { presets, controls, tabs, test }
}

function checkList<Item>(
  name: string,
  list: Item[],
  shape: string,
  isValid: (item: Item) => boolean,
) {
  if (!Array.isArray(list) || !list.every((item) => Object(item) === item && isValid(item))) {
    refuseOption(`extras.${name}`, `a list of ${shape}`)
  }
}
