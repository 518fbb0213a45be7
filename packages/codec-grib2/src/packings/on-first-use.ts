/**
 * Wraps a dynamic import, so that a module is waited for once and is then used at once. It keeps
 * the rarer packings out of a browser's first download.
 */
export function onFirstUse<Module>(
  load: () => Promise<Module>,
): <Result>(use: (module: Module) => Result) => Result | Promise<Result> {
  let loaded: Module | undefined;
  return (use) => (loaded ? use(loaded) : load().then((module) => use((loaded = module))));
}
