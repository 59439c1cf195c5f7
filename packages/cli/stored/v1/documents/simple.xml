<!DOCTYPE simple [<!NOTATION png PUBLIC "image/png"><!ENTITY front SYSTEM "front.png" NDATA png>]>
<simple xmlns="urn:example:museum" xmlns:c="urn:example:common" picture="front" format="png">
  <text> a &amp; b </text><flag>1</flag><small/><big>9007199254740993</big><big>7</big><bounded>42</bounded>
  <price>12.50</price><real>1.5</real><real>NaN</real><real>INF</real><real>-INF</real><real>-0</real>
  <span>PT90M</span><time>10:00:00+02:00</time><base64>AQL/</base64><hex>0102FF</hex><qname>c:sign</qname>
  <list>1 2</list><either>true</either><either>closed</either><either>---03 ---04</either><even>4</even><code> a  b </code>
  <c:sign>αβ</c:sign>
</simple>
