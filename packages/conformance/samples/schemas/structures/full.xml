<shop xmlns="urn:s" xmlns:s="urn:s" xmlns:o="urn:o" xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" id="main" s:version="1.00" o:flag="o:on" xsi:schemaLocation="urn:s schema.xsd">
  <party code="1" name="n"><name>A</name><name> B </name></party>
  <party code="2" xsi:type="Firm"><name>C</name><owner code="9" xsi:type="s:Person"><name>D</name></owner></party>
  <party code="3" xsi:nil="true"/>
  <item seller="1" shop="main"><price xsi:type="Coins">1.50</price></item>
  <book seller="02"><price currency="USD">20</price><author xsi:type="xs:token">E</author><loose xmlns="" a="1">x</loose><item><price>3</price></item></book>
  <iban>DE00</iban><bic>X</bic>
  <at>2024-02-29</at><what>opened</what><at>2024-03-01Z</at>
  <text>Some <em>mixed<br/></em> text</text>
  <settings><b/><a xsi:nil="1"/></settings>
  <free xsi:type="xs:QName">o:name</free>
  <free a="1">any <item><price>4</price></item><o:thing/></free>
  <o:extra o:a="s:b"><item><price>5</price></item>text</o:extra>
</shop>
