/** Rewrites ASCII digits in the family whose zero is given. */
export function inDigitFamily(digits: string, zero: number): string {
  return zero === 0x30 ? digits : digits.replace(/\d/g, (digit) => String.fromCodePoint(zero + Number(digit)));
}

/** ASCII digits in another family, with a separator between groups counted from the right. */
export function grouped(digits: string, zero: number, separator: string, size: number): string {
  let end = digits.length;
  let groups = '';
  for (; size >= 1 && end > size; end -= size)
    groups = separator + inDigitFamily(digits.slice(end - size, end), zero) + groups;
  return inDigitFamily(digits.slice(0, end), zero) + groups;
}
