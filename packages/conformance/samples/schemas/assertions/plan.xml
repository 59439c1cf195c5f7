<plan xmlns:o="urn:o" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" unit="m">
  <range min="2" max="10"><o:x/><at>2024-01-01T00:00:00Z</at><o:y>1</o:y></range>
  <range min="4" max="4" xsi:type="Narrow"><at>0000-01-01T00:00:00-01:00</at></range>
  <value kind="span">PT1H</value><value>8</value>
  <bag y="1"><a>P1Y</a><d/><b>x</b><a>P2M</a></bag>
  <member>7</member>
  <o:end/>
</plan>
