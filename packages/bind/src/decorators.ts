export type { FieldDecorator } from './decorators/annotations.js';
export { bindingsOf, elementOf } from './decorators/classes.js';
export {
  type ClassDecorator,
  XmlAnyAttribute,
  XmlAnyElement,
  XmlAttribute,
  XmlElement,
  XmlElements,
  XmlElementWrapper,
  XmlID,
  XmlIDREF,
  XmlList,
  XmlMixed,
  XmlRootElement,
  XmlSeeAlso,
  XmlType,
  XmlValue,
} from './decorators/decorators.js';
export type {
  XmlAttributeOptions,
  XmlElementOptions,
  XmlElementsOptions,
  XmlElementWrapperOptions,
  XmlRootElementOptions,
  XmlTypeOptions,
  XmlValueOptions,
} from './decorators/options.js';
