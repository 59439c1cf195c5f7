<?xml version="1.1"?>
<a:root xmlns:a="urn:a" xmlns="urn:default" a:x="1" x='"2"' xml:lang="de" xml:id="top">
  <item n="1" id="i1">10.5<b xmlns="">none</b>tail</item>
  <item n="2" id="i2" xmlns:a="urn:other"><a:item a:n="&#9;&lt;">&#x85;&#x1;-3</a:item><!-- note --></item>
  <item n="3" xmlns:a=""><__proto__ constructor="x"/><?target data?><![CDATA[<>]]></item>
  <date>2024-02-29T12:00:00+01:00</date>
</a:root>
