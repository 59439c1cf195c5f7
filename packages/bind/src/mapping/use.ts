import type { NamespaceContext, QName } from '@xml/core';
import type { Datatype } from '@xml/datatypes/internal';
import type { CompiledElement, CompiledType } from '@xml/grammar/internal';
import type { Adapter, Conversion, ElementBinding } from '../model/bindings.js';

/** A conversion with its defaults filled in. */
export interface Converter {
  readonly adapter: Adapter | undefined;
  readonly cdata: boolean;
  readonly identifier: boolean;
  readonly reference: boolean;
}

/** The datatype whose values a bare element has: the declared one, or the member of its union that `xsi:type` picks. */
export function bareDatatype({ datatype }: CompiledType, named: CompiledType | undefined): Datatype | undefined {
  if (!datatype?.memberTypes || named?.datatype === datatype) return datatype;
  const members = valueMembers(datatype);
  for (let step = named?.datatype; step; step = step.base) if (members.includes(step)) return step;
  return datatype;
}

/** The members whose values a union gives. An ambiguous one gives its text instead. */
function valueMembers({ memberTypes = [], space }: Datatype): Datatype[] {
  return space.keepsText ? [] : memberTypes.flatMap((member) => [member, ...valueMembers(member)]);
}

export function converterOf(conversion: Conversion | undefined, typeAdapter: Adapter | undefined): Converter {
  return {
    adapter: conversion?.adapter ?? typeAdapter,
    cdata: !!conversion?.cdata,
    identifier: !!conversion?.identifier,
    reference: !!conversion?.reference,
  };
}

/** The name of an element or attribute, and how it was last written. */
export interface NameUse {
  readonly name: QName;
  /** The name with its prefix, the same with its markup, and the scope in which they hold. */
  tagName: QName;
  preparedName: QName | undefined;
  tagScope: NamespaceContext | undefined;
}

/** An element declaration at one place where it is used. */
export interface ElementUse extends NameUse {
  readonly element: CompiledElement;
  /** The declared type. */
  readonly type: CompiledType;
  readonly converter: Converter;
  readonly nillable: boolean;
  readonly xmlns: ElementBinding['xmlns'];
  /** Its `name` in an entry. */
  readonly entryName: string;
  /** Its simple type, if a value says all about the element: it has no default, `xsi:nil`, conversion or prefixes. */
  readonly plainType: Datatype | undefined;
}
