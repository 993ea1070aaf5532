import type { Request } from './driver.js';

/** Calls `build` once for each request. A reply is decoded again for every chunk, and patterns are slow to build. */
export function oncePerRequest<T extends object>(build: (request: Request) => T): (request: Request) => T {
  const built = new WeakMap<Request, T>();
  return (request) => {
    const result = built.get(request) ?? build(request);
    built.set(request, result);
    return result;
  };
}

/** The same for each Set ID, of which there are at most 256. */
export function oncePerSetId<T extends object>(build: (setId: number) => T): (setId: number) => T {
  const built = new Map<number, T>();
  return (setId) => {
    const result = built.get(setId) ?? build(setId);
    built.set(setId, result);
    return result;
  };
}
