// The numbers of the tokenizer's states, and what it reads past the end of a chunk.
export const IN_DTD = 4;
export const IN_DTD_INSTRUCTION = 11;
export const IN_TEXT = 13;
export const IN_REFERENCE = 14;
export const AFTER_LESS_THAN = 15;
export const IN_CDATA = 20;
export const IN_TAG_NAME = 34;
export const AFTER_TAG_SLASH = 35;
export const BEFORE_ATTRIBUTE = 36;
export const IN_ATTRIBUTE_VALUE = 40;

export const IN_END_TAG = 43;
export const END_OF_CHUNK = -1;
