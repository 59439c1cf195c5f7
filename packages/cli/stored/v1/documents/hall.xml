<hall xmlns="urn:example:museum" xmlns:c="urn:example:common" xmlns:l="urn:example:loans" xmlns:o="urn:example:other"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xsi:schemaLocation="urn:example:museum museum.xsd" xsi:noNamespaceSchemaLocation="none.xsd" best="1" o:floor="c:top">
  <painting number="1"><title>Dawn</title><medium>oil</medium></painting>
  <l:exhibit xsi:type="l:Painting" number="2" lender="A friend"><title>Noon</title></l:exhibit>
  <favourite xsi:type="Sketch" number="3"><title>Dusk</title></favourite>
  <keeper xsi:type="c:Person" born="1980"><c:name>Keeper</c:name></keeper>
  <arch xsi:type="Count" by="c:sign">2</arch>
  <from>09:00:00</from><to>17:00:00</to>
  <guide xsi:nil="true"/><guide xsi:nil="false">Audio</guide><guide xsi:type="xs:token" xsi:schemaLocation="urn:a a.xsd">Map</guide>
  <width unit="m">2.5</width><width unit="ft" xsi:nil="true"/>
  <lamp>40</lamp>
  <size><columns>2</columns><rows>3</rows></size>
  <label>See <note>4</note> and <c:note>more</c:note></label>
  <right>1</right><left>2</left><right>3</right>
  <extra a="1">free<o:part/></extra><extra xsi:type="xs:long">5</extra><extra xsi:type="Length" unit="m">6</extra>
  <c:note>known</c:note>
  <o:unknown o:kind="c:sign">text</o:unknown>
</hall>
