<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog" prefer="public">
  <system systemId="https://example.org/list.dtd" uri="list.dtd"/>
  <rewriteSystem systemIdStartString="https://example.org/dtd/" rewritePrefix="./"/>
  <systemSuffix systemIdSuffix="/items.ent" uri="items.ent"/>
  <group xml:base="file:///samples/sub/" prefer="system"><public publicId="-//Example//DTD  List//EN" uri="../list.dtd"/><uri name="urn:s" uri="../orders.xml"/></group>
  <rewriteURI uriStartString="https://example.org/a b/" rewritePrefix="file:///samples/"/>
  <uriSuffix uriSuffix=".xsl" uri="orders.xml"/>
  <delegatePublic publicIdStartString="-//Other" catalog="next.xml"/>
  <delegateSystem systemIdStartString="https://example.com/" catalog="next.xml"/>
  <delegateURI uriStartString="urn:other:" catalog="catalog.xml"/>
  <nextCatalog catalog="next.xml"/>
  <x:foreign xmlns:x="urn:x"><system/></x:foreign>
</catalog>
