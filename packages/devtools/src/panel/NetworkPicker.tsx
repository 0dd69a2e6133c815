/** @jsxImportSource preact */
import type { VNode } from 'preact'
import type { NetworkPreset } from '../types.ts'
import type { Dispatch } from './types.ts'
import { Pills } from './Pills.tsx'

interface Props {
  presets: NetworkPreset[]
  chosen: string
  dispatch: Dispatch
}

export function NetworkPicker({ presets, chosen, dispatch }: Props): VNode {
  return (
    <Pills
      label="Network"
      options={presets.map(({ name }) => [name, name])}
      chosen={chosen}
      onChoose={(name) => dispatch({ type: 'networkChosen', name })}
    />
  )
}
