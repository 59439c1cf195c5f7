// Generated modules name these types, and stored modules must keep compiling.

type KeysOfAny<Union> = Union extends unknown ? keyof Union : never;
type Absent<Keys extends PropertyKey> = { [Key in Keys]?: never };

/** Exactly one of a union of branches: each rules out the properties of the others. */
export type Choice<Branches, Keys extends PropertyKey = KeysOfAny<Branches>> = Branches extends unknown
  ? Branches & Absent<Exclude<Keys, keyof Branches>>
  : never;

/** One of a union of branches, or none. */
export type OptionalChoice<Branches> = Choice<Branches> | Absent<KeysOfAny<Branches>>;

/** What a derived type takes over from its base: all but `$type`. */
export type Inherited<Base> = Omit<Base, '$type'>;

/** A subtype where it is itself the declared type, so that `$type` may be left out. */
export type Declared<Value extends { $type?: string }> = Value extends unknown
  ? Omit<Value, '$type'> & Partial<Pick<Value, '$type'>>
  : never;

/** A nil element of a type with attributes: it has those, and none of the properties of its content. */
export type Nil<Value, Content extends PropertyKey = never> = Omit<Value, Content> & Absent<Content> & { $nil: true };

/** A value of a type with attributes, or its nil form. `$nil` tells them apart. */
export type Nillable<Value, Content extends PropertyKey = never> = (Value & { $nil?: never }) | Nil<Value, Content>;

/** The type of the values that an adapter gives. */
export type Adapted<Adapter extends { unmarshal(value: never): unknown }> = ReturnType<Adapter['unmarshal']>;
