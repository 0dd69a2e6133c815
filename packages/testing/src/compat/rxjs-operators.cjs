// Node's `import` cannot find this folder in RxJS 6, which has no `exports`. Its `require` can.
// eslint-disable-next-line @typescript-eslint/no-require-imports
module.exports = require('rxjs/operators')
