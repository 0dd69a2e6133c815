// The entry for a bundler that sets neither the "production" nor the "development" condition. It is
// copied to dist/ as it is. Such a bundler, as esbuild is, may emit a chunk for every `import()` that it
// sees, even in code that it then drops. So a production build sees none, and has the panel only if
// it calls `createDevtools`.
import { devtoolsWith } from './devtoolsWith.js'
import { showPanel } from './showPanelAtOnce.js'

export function createDevtools(options = {}) {
  return devtoolsWith(loadPanel, options)
}

function loadPanel() {
  return process.env.NODE_ENV === 'production'
    ? Promise.resolve({ showPanel })
    : import('./showPanel.js')
}
