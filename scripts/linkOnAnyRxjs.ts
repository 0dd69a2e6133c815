import ts from 'typescript'

const NAMED_IMPORT = /^import \{ .+ \} from "rxjs";$/m

/**
 * A build step that reads RxJS's exports from its namespace: `rxjs.map` for `map`. On RxJS 6 a named
 * import of an operator fails as the modules are linked, before any of them can say which version
 * is needed. Every line keeps its number, and bundlers still drop the rest of RxJS.
 */
export const linkOnAnyRxjs = {
  name: 'link-on-any-rxjs',
  generateBundle(_options: unknown, files: Record<string, { type: string; code?: string }>): void {
    for (const [name, file] of Object.entries(files)) {
      if (!name.endsWith('.js') || !file.code || !NAMED_IMPORT.test(file.code)) continue
      file.code = qualify(file.code).replace(NAMED_IMPORT, 'import * as rxjs from "rxjs";')
    }
  },
}

/** Asks the compiler what each name refers to, since a local one may shadow an import. */
function qualify(code: string): string {
  const source = ts.createSourceFile('module.ts', code, ts.ScriptTarget.Latest, true)
  const options = { noLib: true, noResolve: true, types: [] }
  const host = { ...ts.createCompilerHost(options), getSourceFile: () => source }
  const checker = ts.createProgram([source.fileName], options, host).getTypeChecker()
  let result = ''
  let copiedTo = 0

  function visit(node: ts.Node): void {
    if (ts.isImportDeclaration(node)) return
    const isShorthand = ts.isShorthandPropertyAssignment(node)
    if (!isShorthand && !ts.isIdentifier(node)) return ts.forEachChild(node, visit)

    const exported = exportOf(
      isShorthand
        ? checker.getShorthandAssignmentValueSymbol(node)
        : checker.getSymbolAtLocation(node),
    )
    if (!exported) return
    const key = isShorthand ? `${node.getText()}: ` : ''
    result += `${code.slice(copiedTo, node.getStart())}${key}rxjs.${exported}`
    copiedTo = node.getEnd()
  }

  visit(source)
  return result + code.slice(copiedTo)
}

function exportOf(symbol: ts.Symbol | undefined): string | undefined {
  const specifier = symbol?.declarations?.find(ts.isImportSpecifier)
  if (specifier?.parent.parent.parent.moduleSpecifier.getText() !== '"rxjs"') return undefined
  return (specifier.propertyName ?? specifier.name).text
}
