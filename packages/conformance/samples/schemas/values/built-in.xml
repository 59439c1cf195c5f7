<values xmlns:xs="http://www.w3.org/2001/XMLSchema" either="1e3">
  <string> a b </string>
  <normalizedString>a&#9;b</normalizedString>
  <token> a  b</token>
  <language>en-GB</language>
  <Name>a:b</Name>
  <NCName>a</NCName>
  <NMTOKENS>1 b</NMTOKENS>
  <ID>i</ID>
  <IDREFS>i i</IDREFS>
  <anyURI>http://example.org/a%20b#c</anyURI>
  <QName>xs:int</QName>
  <boolean>1</boolean>
  <decimal>-01.50</decimal>
  <integer>+12345678901234567890</integer>
  <long>-9223372036854775808</long>
  <unsignedByte>255</unsignedByte>
  <negativeInteger>-1</negativeInteger>
  <float>1.5e-3</float>
  <double>-INF</double>
  <duration>-P1Y2M3DT4H5M6.7S</duration>
  <dateTime>2024-02-29T24:00:00+14:00</dateTime>
  <date>-0001-12-31</date>
  <time>23:59:59.999Z</time>
  <gYear>12024</gYear>
  <gYearMonth>2024-02</gYearMonth>
  <gMonth>--02</gMonth>
  <gMonthDay>--02-29</gMonthDay>
  <gDay>---31-05:00</gDay>
  <hexBinary>0aFF</hexBinary>
  <base64Binary>AAEC /w==</base64Binary>
  <anySimpleType>x</anySimpleType>
</values>
