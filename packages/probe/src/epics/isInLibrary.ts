/** Whether a file is inside a `node_modules` folder and, if given a name, in a package that starts so. */
export function isInLibrary(file: string, name = ''): boolean {
  return `/${file.replace(/\\/g, '/')}`.includes(`/node_modules/${name}`)
}
