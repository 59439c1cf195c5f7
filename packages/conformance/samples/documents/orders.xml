<!DOCTYPE orders [<!ATTLIST order id ID #IMPLIED>]>
<orders xmlns:x="urn:x" xml:lang="en-GB">
  <order id="o1" date="2024-02-29"><line sku="b" n="2">10.50</line><line sku="a" n="1">-3</line><x:note>Rush <b>now</b></x:note></order>
  <!-- second -->
  <order id="o2" date="2023-12-31T23:59:59Z" ref="o1"><line sku="a" n="1000">0.001</line><?audit yes?></order>
</orders>
