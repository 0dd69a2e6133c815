import type { ReactNode } from 'react'
import { useDispatch, useSelector } from 'react-redux'
import { networkPresets, type NetworkPreset } from '../../shared/networkPresets.ts'
import { panelSlice } from './panelSlice.ts'

const LABELS: Record<NetworkPreset, string> = {
  normal: 'Normal',
  slow: 'Slow',
  'out-of-order': 'Out of order',
  flaky: 'Flaky (503)',
  'rate-limited': 'Rate-limited (429)',
  offline: 'Offline',
}

export function NetworkPicker(): ReactNode {
  const dispatch = useDispatch()
  const { network, hasNetworkLab } = useSelector(panelSlice.selectors.selectControls)

  if (!hasNetworkLab) {
    return (
      <p className="network muted">
        For a bad network on demand, start the server with <code>--network-lab</code>.
      </p>
    )
  }
  return (
    <div className="network pills" role="radiogroup" aria-labelledby="network-label">
      <span id="network-label" className="muted">
        Network
      </span>
      {networkPresets.map((preset) => (
        <label key={preset}>
          <input
            type="radio"
            name="network"
            checked={preset === network}
            onChange={() => dispatch(panelSlice.actions.networkChosen(preset))}
          />
          {LABELS[preset]}
        </label>
      ))}
    </div>
  )
}
