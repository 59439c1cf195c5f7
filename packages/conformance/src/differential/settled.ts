import { isSyntaxError, type Judgement } from './xmllint-verdicts.js';

/** A kind of complaint that one side makes and the other does not, where the specification says that we are right. */
interface Ruling {
  readonly complaint: RegExp;
  /** What the document must hold for the ruling to apply. */
  readonly document?: RegExp;
}

/** What libxml2 2.9 reports although it is allowed. */
const FALSE_ALARMS: readonly Ruling[] = [
  // cvc-complex-type 2.3 is about characters, however they are written. libxml2 refuses any CDATA section.
  { complaint: /Character content other than whitespace is not allowed/, document: /<!\[CDATA\[\s*\]\]>/ },
  // cvc-complex-type 2.1 and cvc-elt 3.2.1 forbid characters, and an empty section has none.
  { complaint: /content type is empty|element is 'nilled'|element was 'nilled'/, document: /<!\[CDATA\[\]\]>/ },
  // Namespaces in XML §8: a processor need not check that a namespace name is a URI reference.
  { complaint: /namespace error : .* is not a valid URI/ },
  // Decimals have any number of digits (Datatypes §3.2.3). libxml2 holds 24.
  { complaint: /'[-+]?[\d.]{25,}' is not a valid value of the (local )?atomic type/ },
  // The white space of dates and times is collapsed before they are read (Datatypes §4.3.6).
  { complaint: /'(\s+[\d:TZ.+-]{8,}\s*|[\d:TZ.+-]{8,}\s+)' is not a valid value of the atomic type/ },
];

/** What libxml2 2.9 lets pass although it is forbidden. */
const OVERSIGHTS: readonly Ruling[] = [
  // cvc-id.1: every IDREF needs an ID. libxml2 does not check that under a schema.
  { complaint: /: cvc-id\.1:/ },
  // Element Valid (XML §3): a character reference to white space does not match S in element content.
  { complaint: /: vc-element-valid: .* holds the reference &#/ },
  // xsi:nil has a built-in declaration (Structures §3.2.7), which a lax wildcard finds. libxml2 does not look.
  { complaint: /is not a valid boolean/, document: /:nil="(?!true"|false"|0"|1")/ },
];

/** Whether the two would agree, were it not for faults of xmllint that are known. */
export function isSettled(ours: Judgement, theirs: Judgement, document: string): boolean {
  const without = (rulings: readonly Ruling[], { reasons }: Judgement) =>
    reasons.filter(
      (reason) => !rulings.some((ruling) => ruling.complaint.test(reason) && (ruling.document?.test(document) ?? true)),
    );
  const standing = without(FALSE_ALARMS, theirs);
  if (standing.some(isSyntaxError) || ours.verdict === 'malformed') return false;
  if (standing.length > 0) return ours.verdict === 'invalid';
  // A verdict that comes with no reason cannot be settled.
  return (theirs.verdict === 'valid' || theirs.reasons.length > 0) && without(OVERSIGHTS, ours).length === 0;
}
