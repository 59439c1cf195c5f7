import type { Attribute, NamespaceContext, QName } from '@xml/core';
import { type Datatype, Invalid } from '@xml/datatypes/internal';
import type { Column } from '../content-model/content-model.js';
import { Checker } from './checker.js';

const NO_ATTRIBUTES: readonly Attribute[] = [];

/** A checker for a producer that has whole elements at hand. It is a subclass so that validation need not bundle it. */
export class LeafChecker<Mark> extends Checker<Mark> {
  /** The same as the three events of an element with text and no attributes. A valid one mostly needs no frame. */
  leaf(name: QName, namespaces: NamespaceContext, text: string): void {
    if (this.#takesQuietly(name, namespaces, text)) return;
    this.startElement(name, NO_ATTRIBUTES, namespaces);
    this.characters(text);
    this.endElement();
  }

  /** Takes the element if it is valid and nothing else has to hear of it. Otherwise nothing changes. */
  #takesQuietly(name: QName, namespaces: NamespaceContext, text: string): boolean {
    const { frame: parent, identity, subtree, listener } = this.run;
    const { type, content } = parent;
    if (identity || subtree || listener || !content || parent.nil) return false;
    if (type?.content !== 'element-only' && type?.content !== 'mixed') return false;
    const column = type.model.column(name);
    column.plainType ??= plainTypeOf(column);
    if (!column.plainType) return false;
    const value = column.plainType.parse(text, namespaces);
    if ((typeof value === 'object' && value instanceof Invalid) || !content.step(column)) return false;
    parent.hasChildren = true;
    parent.countChild(column);
    return true;
  }
}

/** The type of a name that has one declaration in its content model, if that type is all there is to check. */
function plainTypeOf({ targets }: Column): Datatype | false {
  const [element] = targets.values();
  if (!element || targets.size > 1) return false;
  const { source, datatype } = element.type;
  const hasRules = element.abstract || element.constraints || element.alternatives || element.fallback !== undefined;
  return !!datatype && !(source || hasRules || datatype.hasReferences) && datatype;
}
