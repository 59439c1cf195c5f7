import type { Facets } from '../datatype.js';
import { blockRanges } from './blocks.js';

/** The blocks that Unicode added or renamed between versions 3.1 and 14, in the form of `BLOCKS`. */
const LATER_BLOCKS = `\
55 GreekandCoptic9 16 CyrillicSupplement3 34 ArabicSupplement3 4 NKo4 Samaritan4 Mandaic2 SyriacSupplement1 \
ArabicExtended-B3 ArabicExtended-A6 168 EthiopicSupplement2 54 Tagalog2 Hanunoo2 Buhid2 Tagbanwa2 19 \
UnifiedCanadianAboriginalSyllabicsExtended5 Limbu5 TaiLe3 NewTaiLue6 KhmerSymbols2 Buginese2 TaiTham9 \
CombiningDiacriticalMarksExtended5 Balinese8 Sundanese4 Batak4 Lepcha5 OlChiki3 CyrillicExtended-C1 \
GeorgianExtended3 SundaneseSupplement1 VedicExtensions3 PhoneticExtensions8 PhoneticExtensionsSupplement4 \
CombiningDiacriticalMarksSupplement4 45 CombiningDiacriticalMarksforSymbols3 108 MiscellaneousMathematicalSymbols-A3 \
SupplementalArrows-A1 16 SupplementalArrows-B8 MiscellaneousMathematicalSymbols-B8 \
SupplementalMathematicalOperators16 MiscellaneousSymbolsandArrows16 Glagolitic6 LatinExtended-C2 Coptic8 \
GeorgianSupplement3 Tifinagh5 EthiopicExtended6 CyrillicExtended-A2 SupplementalPunctuation8 52 CJKStrokes3 \
KatakanaPhoneticExtensions1 444 YijingHexagramSymbols4 1389 Lisu3 Vai20 CyrillicExtended-B6 Bamum6 \
ModifierToneLetters2 LatinExtended-D14 SylotiNagri3 CommonIndicNumberForms1 Phags-pa4 Saurashtra6 \
DevanagariExtended2 KayahLi3 Rejang3 HangulJamoExtended-A2 Javanese6 MyanmarExtended-B2 Cham6 MyanmarExtended-A2 \
TaiViet6 MeeteiMayekExtensions2 EthiopicExtended-A3 LatinExtended-E4 CherokeeSupplement5 MeeteiMayek4 699 \
HangulJamoExtended-B5 128 PrivateUseArea400 80 VariationSelectors1 VerticalForms1 30 LinearBSyllabary8 \
LinearBIdeograms8 AegeanNumbers4 AncientGreekNumbers5 AncientSymbols4 PhaistosDisc3 8 Lycian2 Carian4 \
CopticEpactNumbers2 5 OldPermic3 Ugaritic2 OldPersian4 7 Shavian3 Osmanya3 Osage5 Elbasan3 CaucasianAlbanian4 \
Vithkuqi5 4 LinearA24 LatinExtended-F4 4 CypriotSyllabary4 ImperialAramaic2 Palmyrene2 Nabataean3 3 Hatran2 \
Phoenician2 Lydian2 4 MeroiticHieroglyphs2 MeroiticCursive6 Kharoshthi6 OldSouthArabian2 OldNorthArabian2 2 \
Manichaean4 Avestan4 InscriptionalParthian2 InscriptionalPahlavi2 PsalterPahlavi3 5 OldTurkic5 3 OldHungarian8 \
HanifiRohingya4 18 RumiNumeralSymbols2 Yezidi4 4 OldSogdian3 Sogdian4 OldUyghur4 Chorasmian3 Elymaic2 Brahmi8 \
Kaithi5 SoraSompeng3 Chakma5 Mahajani3 Sharada6 SinhalaArchaicNumbers2 Khojki5 3 Multani3 Khudawadi5 Grantha8 8 \
Newa8 Tirhuta6 10 Siddham8 Modi6 MongolianSupplement2 Takri5 3 Ahom5 11 Dogra5 5 WarangCiti6 DivesAkuru6 4 \
Nandinagari6 ZanabazarSquare5 Soyombo6 UnifiedCanadianAboriginalSyllabicsExtended-A1 PauCinHau4 16 Bhaiksuki7 \
Marchen5 4 MasaramGondi6 GunjalaGondi5 19 Makasar2 11 LisuSupplement1 TamilSupplement4 Cuneiform64 \
CuneiformNumbersandPunctuation8 EarlyDynasticCuneiform13 164 Cypro-Minoan7 EgyptianHieroglyphs67 \
EgyptianHieroglyphFormatControls1 252 AnatolianHieroglyphs40 536 BamumSupplement36 Mro3 Tangsa6 BassaVah3 \
PahawhHmong9 43 Medefaidrin6 6 Miao10 4 IdeographicSymbolsandPunctuation2 Tangut384 TangutComponents48 \
KhitanSmallScript32 TangutSupplement8 551 KanaExtended-B1 KanaSupplement16 KanaExtended-A3 SmallKanaExtension4 \
Nushu25 144 Duployan10 ShorthandFormatControls1 293 ZnamennyMusicalNotation13 35 AncientGreekMusicalNotation5 9 \
MayanNumerals2 TaiXuanJingSymbols6 CountingRodNumerals2 72 SuttonSignWriting43 69 LatinExtended-G16 \
GlagoliticSupplement3 13 NyiakengPuachueHmong5 20 Toto3 Wancho4 78 EthiopicExtended-B2 MendeKikakui14 2 Adlam6 49 \
IndicSiyaqNumbers5 4 OttomanSiyaqNumbers5 11 ArabicMathematicalAlphabeticSymbols16 16 MahjongTiles3 DominoTiles7 \
PlayingCards6 EnclosedAlphanumericSupplement16 EnclosedIdeographicSupplement16 MiscellaneousSymbolsandPictographs48 \
Emoticons5 OrnamentalDingbats3 TransportandMapSymbols8 AlchemicalSymbols8 GeometricShapesExtended8 \
SupplementalArrows-C16 SupplementalSymbolsandPictographs16 ChessSymbols7 SymbolsandPictographsExtended-A9 \
SymbolsforLegacyComputing16 2736 CJKUnifiedIdeographsExtensionC260 CJKUnifiedIdeographsExtensionD14 \
CJKUnifiedIdeographsExtensionE361 CJKUnifiedIdeographsExtensionF468 321 CJKUnifiedIdeographsExtensionG309 44763 \
VariationSelectorsSupplement15 4065 SupplementaryPrivateUseArea-A4096 SupplementaryPrivateUseArea-B4096`;

/**
 * Adds to the facets of an XSD 1.1 restriction the later Unicode blocks that its patterns name. The grammar then
 * carries the few that it needs, and no other bundle carries this table.
 */
export function withLaterBlocks<T extends Facets>(facets: T): T & Pick<Facets, 'blocks'> {
  const blocks = (facets.pattern ?? [])
    .flatMap((pattern) => [...pattern.matchAll(/\\[pP]\{Is([a-zA-Z\d-]+)\}/g)])
    .flatMap(([, name = '']) => blockRanges(LATER_BLOCKS, name).map((range) => [name, range] as const));
  return blocks.length > 0 ? { ...facets, blocks: Object.fromEntries(blocks) } : facets;
}
