import { fileURLToPath } from 'node:url'
import { chromium } from '@playwright/test'
import { build, type Rolldown } from 'vite'
import { chromiumOptions } from '../../scripts/chromiumOptions.ts'
import { printTable, printTarget } from '../report.ts'

/** Long enough to fill the timeline. */
const WARM_UP_MS = 8000
const SAMPLE_MS = 5000

/** Runs `crowd.ts` in Chromium, with the panel closed and then open. */
export async function measureOpenPanel(): Promise<void> {
  const input = fileURLToPath(new URL('crowd.ts', import.meta.url))
  const { output } = (await build({
    configFile: false,
    logLevel: 'error',
    build: { write: false, rolldownOptions: { input, output: { format: 'iife' } } },
  })) as Rolldown.RolldownOutput

  const browser = await chromium.launch(chromiumOptions())
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 } })
    const session = await page.context().newCDPSession(page)
    await session.send('Performance.enable', { timeDomain: 'threadTicks' })
    await page.addScriptTag({ content: output[0].code })

    const read = async (metric: string): Promise<number> => {
      const { metrics } = await session.send('Performance.getMetrics')
      return metrics.find(({ name }) => name === metric)?.value ?? NaN
    }
    const sample = async (): Promise<[busyPercent: number, heapMiB: number, nodes: number]> => {
      await page.waitForTimeout(WARM_UP_MS)
      const before = await read('TaskDuration')
      await page.waitForTimeout(SAMPLE_MS)
      const busy = (((await read('TaskDuration')) - before) * 1000) / SAMPLE_MS
      await session.send('HeapProfiler.collectGarbage')
      return [busy * 100, (await read('JSHeapUsedSize')) / 2 ** 20, await read('Nodes')]
    }

    const closed = await sample()
    await page.getByRole('button', { name: 'Watch the epics' }).click()
    await page.getByRole('radiogroup', { name: 'Timeline' }).waitFor()
    const [open, later] = [await sample(), await sample()]

    printTable('200 epics and 100 actions a second, in Chromium', [
      ['Panel', 'Main thread busy (%)', 'Heap (MiB)', 'DOM nodes'],
      ['Closed', ...closed],
      ['Open', ...open],
      ['Open for twice as long', ...later],
    ])
    printTarget('main thread busy with the panel open (%)', later[0], 'at most', 25)
    printTarget('heap when open for twice as long, over before', later[1] / open[1], 'at most', 1.2)
  } finally {
    await browser.close()
  }
}
