import type { ComplexTypeBinding, ParticleBinding } from './bindings.js';

/**
 * A complex type whose content model is made when it is first read. Until then the engine only skims the method, so
 * a large schema is quick to import.
 */
export function deferred(
  type: Omit<ComplexTypeBinding, 'content'> & { content(): ParticleBinding },
): ComplexTypeBinding {
  let content: ParticleBinding | undefined;
  return {
    ...type,
    get content() {
      content ??= type.content();
      return content;
    },
  };
}
