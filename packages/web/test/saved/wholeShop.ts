// The tests beside this file were saved by version 0.1.0. Leave them as they are: they must pass.
export * from '../wholeShop.ts'
