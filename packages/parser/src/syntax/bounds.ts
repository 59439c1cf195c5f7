// The bounds that no option changes. A module without imports lets bundlers put the numbers in place.

/** Small enough that a kept substring holds little alive and a pull reader queues few events. */
export const SLICE_LENGTH = 32768;

/** How far into an entity its XML declaration may reach. */
export const DECLARATION_LENGTH = 4096;

/** How deep entities, and the groups of a content model, may nest. They are read by recursion. */
export const NESTING_LIMIT = 256;

/** Each character of input allows the DTD to add so many for free. */
export const AMPLIFICATION = 5;

/** What a reference counts for besides its text, since it takes longer to read. A default attribute costs the same. */
export const COST_OF_A_REFERENCE = 20;

/** The table of names, roughly in bytes. It holds those of the largest tag; a document that invents names fills it. */
export const TABLE_SIZE = 8e6;
export const ENTRY_SIZE = 200;

/** How many names the quick tokenizer remembers, which is a power of two, and how long each may be. */
export const EXPECTED_NAMES = 2048;
export const LONGEST_EXPECTED_NAME = 100;

/** With namespaces, a name may have so many parts between its colons. */
export const NC_NAME = 1;
export const QUALIFIED_NAME = 2;
