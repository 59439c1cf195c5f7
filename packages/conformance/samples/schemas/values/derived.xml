<values xmlns:xs="http://www.w3.org/2001/XMLSchema" either="1e3">
  <Code>AB-12</Code>
  <Amount>12.50</Amount>
  <Small>007</Small>
  <Day>2024-06-01</Day>
  <Span>P1M</Span>
  <Ratio>0.5</Ratio>
  <Colour>dark red</Colour>
  <Names>xs:int</Names>
  <Format>png</Format>
  <Bytes>AAEC</Bytes>
  <Numbers>1 2 3</Numbers>
  <Either>2024-01-01</Either>
  <Several>1 true none</Several>
  <Flag>1</Flag>
</values>
