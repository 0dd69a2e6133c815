// All that this package knows of Node. Write `process.env.NODE_ENV` out in full where it is tested:
// bundlers replace that text, and then drop what is meant for development.
declare const process: { env: { NODE_ENV?: string } }
