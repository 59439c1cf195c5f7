/**
 * The blocks of Unicode 3.1, which XSD 1.0 lists. In order from U+0000, each entry is a name followed by a size in rows of
 * 16 code points; an entry without a name is a gap.
 */
export const BLOCKS = `\
BasicLatin8 Latin-1Supplement8 LatinExtended-A8 LatinExtended-B13 IPAExtensions6 SpacingModifierLetters5 \
CombiningDiacriticalMarks7 Greek9 Cyrillic16 3 Armenian6 Hebrew7 Arabic16 Syriac5 3 Thaana4 20 Devanagari8 Bengali8 \
Gurmukhi8 Gujarati8 Oriya8 Tamil8 Telugu8 Kannada8 Malayalam8 Sinhala8 Thai8 Lao8 Tibetan16 Myanmar10 Georgian6 \
HangulJamo16 Ethiopic24 2 Cherokee6 UnifiedCanadianAboriginalSyllabics40 Ogham2 Runic6 8 Khmer8 Mongolian11 85 \
LatinExtendedAdditional16 GreekExtended16 GeneralPunctuation7 SuperscriptsandSubscripts3 CurrencySymbols3 \
CombiningMarksforSymbols3 LetterlikeSymbols5 NumberForms4 Arrows7 MathematicalOperators16 MiscellaneousTechnical16 \
ControlPictures4 OpticalCharacterRecognition2 EnclosedAlphanumerics10 BoxDrawing8 BlockElements2 GeometricShapes6 \
MiscellaneousSymbols16 Dingbats12 4 BraillePatterns16 88 CJKRadicalsSupplement8 KangxiRadicals14 1 \
IdeographicDescriptionCharacters1 CJKSymbolsandPunctuation4 Hiragana6 Katakana6 Bopomofo3 HangulCompatibilityJamo6 \
Kanbun1 BopomofoExtended2 4 EnclosedCJKLettersandMonths16 CJKCompatibility16 CJKUnifiedIdeographsExtensionA412 4 \
CJKUnifiedIdeographs1312 YiSyllables73 YiRadicals4 115 HangulSyllables699 5 HighSurrogates56 \
HighPrivateUseSurrogates8 LowSurrogates64 PrivateUse400 CJKCompatibilityIdeographs32 AlphabeticPresentationForms5 \
ArabicPresentationForms-A43 2 CombiningHalfMarks1 CJKCompatibilityForms2 SmallFormVariants2 \
ArabicPresentationForms-B9 HalfwidthandFullwidthForms15 Specials1 48 OldItalic3 Gothic2 11 Deseret5 3259 \
ByzantineMusicalSymbols16 MusicalSymbols16 32 MathematicalAlphanumericSymbols64 640 \
CJKUnifiedIdeographsExtensionB2670 1298 CJKCompatibilityIdeographsSupplement34 45150 Tags8 4088 PrivateUse8192`;

/** The ranges of code points that a table of blocks has under a name. */
export function blockRanges(table: string, name: string): [first: number, last: number][] {
  const ranges: [number, number][] = [];
  let next = 0;
  for (const [, block, rows] of table.matchAll(/(\S*?)(\d+)\b/g)) {
    const first = next;
    next += Number(rows) * 16;
    if (block === name) ranges.push([first, next - 1]);
  }
  return ranges;
}
