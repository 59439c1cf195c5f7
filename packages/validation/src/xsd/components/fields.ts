/** The fields of a component, any optional one of which may be `undefined` or `false` for "as the default". */
type Fields<T> = { [K in keyof T]: T[K] | (undefined extends T[K] ? undefined | false : never) };

export type Draft<T> = { -readonly [K in keyof T]: T[K] };

/** A component without the fields that have their default, as the Grammar wants it. */
export function compact<T extends object>(fields: NoInfer<Fields<T>>): T {
  const component: Record<string, unknown> = {};
  for (const key in fields) if (fields[key] !== undefined && fields[key] !== false) component[key] = fields[key];
  // Only optional fields were left out, which the compiler cannot follow.
  return component as T;
}

export function unlessEmpty<T>(items: readonly T[] | undefined): readonly T[] | undefined {
  return items?.length ? items : undefined;
}
