/** A constructed sheet needs no `style-src 'unsafe-inline'`. Returns a function that removes it. */
export function addStyles(root: ShadowRoot, css: string): () => void {
  if (!root.adoptedStyleSheets) {
    const style = root.appendChild(document.createElement('style'))
    style.textContent = css
    return () => style.remove()
  }
  const sheet = new CSSStyleSheet()
  sheet.replaceSync(css)
  root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet]
  return () => {
    root.adoptedStyleSheets = root.adoptedStyleSheets.filter((other) => other !== sheet)
  }
}
