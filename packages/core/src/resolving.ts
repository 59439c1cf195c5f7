import { buffer } from './chunks.js';
import type { Resource } from './input.js';
import type { AsyncResolver, ResolveRequest, Resolver } from './resolver.js';

/**
 * Work that needs other documents: it yields a request and is resumed with the answer. It is written once and
 * serves a synchronous function and its `Async` twin. What the resolver throws is thrown at the `yield`.
 */
export type Resolving<T> = Generator<ResolveRequest, T, Resource | undefined>;

export function runResolving<T>(work: Resolving<T>, resolver: Resolver | undefined): T {
  let step = work.next();
  while (!step.done) {
    let resource: Resource | undefined;
    try {
      resource = resolver?.(step.value);
    } catch (error) {
      step = work.throw(error);
      continue;
    }
    step = work.next(resource);
  }
  return step.value;
}

export async function runResolvingAsync<T>(work: Resolving<T>, resolver: AsyncResolver | undefined): Promise<T> {
  let step = work.next();
  while (!step.done) {
    step = await fetchResource(step.value, resolver).then(
      (resource) => work.next(resource),
      (error) => work.throw(error),
    );
  }
  return step.value;
}

async function fetchResource(request: ResolveRequest, resolver?: AsyncResolver): Promise<Resource | undefined> {
  const resource = await resolver?.(request);
  return resource && buffer(resource);
}
