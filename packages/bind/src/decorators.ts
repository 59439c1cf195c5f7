export { bindingsOf, elementOf } from './decorators/classes.js';
export {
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
