import { floods } from '../../vitest.shared.ts'

// The floods that are quick enough for `npm test`.
export default floods('src/history')
