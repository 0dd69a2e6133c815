import { chromiumOptions } from '../../../../scripts/chromiumOptions.ts'

/** Runs before the tests, so that a missing browser is one message and not one for each of them. */
export default function requireChromium() {
  chromiumOptions()
}
