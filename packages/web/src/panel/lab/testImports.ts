/** How a saved test, placed in `packages/web/test`, gets the shop's `epic` and `reducer`. */
export function testImports(isTextbook: boolean): string {
  return `import { wholeShop${isTextbook ? ', textbookSearch' : ''} } from "./wholeShop.ts"

const { epic, reducer } = wholeShop(${isTextbook ? 'textbookSearch' : ''})`
}
